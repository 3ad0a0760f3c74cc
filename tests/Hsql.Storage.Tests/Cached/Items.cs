namespace Hsql.Storage.Tests.Cached;

/// <summary>A table of a number and a text, whose rows follow from their ids.</summary>
internal static class Items
{
    public static SqlType[] Types { get; } = [SqlType.Integer, SqlType.VarChar];

    public static SqlValue[] Row(long id) => [SqlValue.From((int)(id * 7919 % 100_003)), SqlValue.From($"item {id,40}")];

    public static void Fill(this ITable table, int from, int count)
    {
        for (var id = from; id < from + count; id++)
        {
            table.Insert(id, Row(id));
        }
    }

    /// <summary>Checks that the table has exactly the rows with these ids.</summary>
    public static void Check(this ITable table, IEnumerable<int> ids)
    {
        var (batch, rowIds) = (new RowBatch(Types.Select(type => type.Kind)), new long[RowBatch.MaxRows]);
        List<int> found = [];
        for (var next = 0L; next >= 0;)
        {
            next = table.Scan(next, [0, 1], [], rowIds, batch);
            for (var i = 0; i < batch.Count; i++)
            {
                var row = Row(rowIds[i]);
                Assert.True(row[0].Bits == batch.Columns[0][i].Bits && row[1].AsText == batch.Columns[1][i].AsText);
                found.Add((int)rowIds[i]);
            }
        }

        Assert.Equal(ids, found);
    }

    public static long[] RowIds(this IIndex index, int atMost = 50_000)
    {
        var rowIds = new long[atMost];
        return rowIds[..index.Read(default, descending: false, rowIds)];
    }

    /// <summary>Saves a table with an index on its number to a new disk.</summary>
    public static (FaultyDisk Disk, byte[] State) Saved(int count)
    {
        var disk = new FaultyDisk();
        using var store = new OpenStore(disk);
        var table = store.Create(Types);
        table.Fill(0, count);
        return (disk, store.Checkpoint(table, table.CreateIndex([0])));
    }
}
