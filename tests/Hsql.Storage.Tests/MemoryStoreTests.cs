using Hsql.Ado;

namespace Hsql.Storage.Tests;

public sealed class MemoryStoreTests
{
    [Fact]
    public void Scan_gives_only_the_rows_that_meet_a_filter()
    {
        using var table = Numbered(10_000);
        var batch = new RowBatch([SqlKind.Integer]);
        var filter = new ColumnFilter(0, ComparisonOperator.Equal, SqlValue.From(5_000L));

        var next = table.Scan(0, [0], [filter], new long[RowBatch.MaxRows], batch);

        Assert.Equal(-1, next);
        Assert.Equal((1, 5_000), (batch.Count, batch.Columns[0][0].AsInt64));
    }

    [Fact]
    public void Repeated_strings_share_one_object()
    {
        using var table = Numbered(1_000);
        var (first, second) = (new SqlValue[1], new SqlValue[1]);

        table.Read(500, [1], first);
        table.Read(900, [1], second);

        Assert.Same(first[0].AsText, second[0].AsText);
    }

    [Fact]
    public void Lookup_allocates_nothing()
    {
        using var table = Numbered(5_000);
        int[] key = [1, 0];
        using var byNumber = table.CreateIndex([0]);
        using var byText = table.CreateIndex(key);
        var row = new SqlValue[2];
        var rowIds = new long[2];
        LookUp(0);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var found = LookUp(77) + LookUp(4_999);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(4, found);

        int LookUp(int number)
        {
            var count = byNumber.Read(KeyRange.Equal([SqlValue.From(number)]), descending: false, rowIds);
            table.Read(rowIds[0], key, row);
            return count + byText.Read(KeyRange.Equal(row), descending: true, rowIds);
        }
    }

    [Fact]
    public void Small_table_is_small()
    {
        using var table = ModelledTable.Create(SqlType.Integer, SqlType.VarChar);
        var before = GC.GetAllocatedBytesForCurrentThread();

        using var index = table.CreateIndex([0]);
        table.Insert(1_000_000_007, [SqlValue.From(1), SqlValue.From("one")]);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000);
    }

    [Fact]
    public void Dropped_index_leaves_the_others_working()
    {
        using var table = Numbered(10);
        var dropped = table.CreateIndex([1]);
        using var kept = table.CreateIndex([0]);
        var rowIds = new long[2];

        dropped.Dispose();
        table.Delete(9);

        Assert.Equal(2, kept.Read(default, descending: true, rowIds));
        Assert.Equal([8, 7], rowIds);
    }

    [Fact]
    public void Write_under_a_wrong_row_id_is_refused_and_changes_no_other_row()
    {
        using var model = new ModelledTable([SqlType.Integer]);
        model.Insert(2, SqlValue.From(2));
        model.Insert(4, SqlValue.From(4));
        model.Insert(2_000, SqlValue.From(2_000));
        model.Delete(2);

        Assert.Throws<HsqlException>(() => model.Table.Insert(4, [SqlValue.Null]));
        foreach (var absent in new[] { 2, 3, 5, 1_999, 5_000 })
        {
            Assert.Throws<HsqlException>(() => model.Table.Delete(absent));
            Assert.Throws<HsqlException>(() => model.Table.Update(absent, [0], [SqlValue.Null]));
        }

        model.CheckScan(0, [0], [], RowBatch.MaxRows);
    }

    private static ITable Numbered(int count)
    {
        var table = ModelledTable.Create(SqlType.Integer, SqlType.VarChar);
        for (var i = 0; i < count; i++)
        {
            table.Insert(i, [SqlValue.From(i), SqlValue.From($"a long item name {i % 100}")]);
        }

        return table;
    }
}
