using FsCheck;
using FsCheck.Xunit;

namespace Hsql.Storage.Tests;

/// <summary>What every store must do.</summary>
public abstract class StoreModelTests
{
    private static readonly SqlKind[] Numbers = [SqlKind.Integer, SqlKind.BigInt, SqlKind.Decimal, SqlKind.Double];

    [Property(MaxTest = 60, Replay = "(11,13)")]
    public void Scans_and_reads_give_the_rows_that_were_written(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var types = random.GetItems(RandomValues.Types, 4);
        using var model = new ModelledTable(types, CreateTable(types));
        for (var round = 0; round < 4; round++)
        {
            Churn(random, model, types, updatable: [0, 1, 2, 3]);
            int[] columns = random.GetItems([0, 1, 2, 3], random.Next(4));
            long[] rowIds = model.Rows.Count == 0 ? [] : random.GetItems([.. model.Rows.Keys], 50);
            model.CheckReads(rowIds, columns);
            model.CheckScan(0, [0, 1, 2, 3], [], RowBatch.MaxRows);
            for (var i = 0; i < 6; i++)
            {
                var column = random.Next(types.Length);
                var filter = new ColumnFilter(column, (ComparisonOperator)i, Comparable(random, types[column].Kind));
                model.CheckScan(random.Next(2) * rowIds.FirstOrDefault(), columns, [filter], random.Pick([1, 7, 100, RowBatch.MaxRows]));
            }
        }
    }

    [Property(MaxTest = 120, Replay = "(17,19)")]
    public void Index_ranges_agree_with_sorting_the_rows(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var types = random.GetItems(RandomValues.Types, 4);
        int[] key = random.Pick<int[]>([[0], [0], [1, 0], [2, 0, 1]]);
        using var model = new ModelledTable(types, CreateTable(types));
        using var maintained = model.Table.CreateIndex(key);
        for (var round = 0; round < 3; round++)
        {
            Churn(random, model, types, updatable: [3]);
            using var built = model.Table.CreateIndex(key);
            var entries = model.Entries(key);
            for (var i = 0; i < 20; i++)
            {
                var low = i == 0 ? [] : Bound(random, types, key, entries);
                var high = random.Next(3) == 0 || i == 0 ? low : Bound(random, types, key, entries);
                var (excludesLow, excludesHigh, descending) = (random.Next(3) == 0, random.Next(3) == 0, random.Next(2) == 0);
                var expected = entries
                    .Where(entry => low.Length == 0 || model.Compare(key, entry, low) >= (excludesLow ? 1 : 0))
                    .Where(entry => high.Length == 0 || model.Compare(key, entry, high) <= (excludesHigh ? -1 : 0))
                    .Select(entry => entry[^1].Bits);
                var rowIds = new long[random.Pick([1, 10, entries.Count + 1, entries.Count + 1])];
                var range = new KeyRange { Low = low, High = high, ExcludesLow = excludesLow, ExcludesHigh = excludesHigh };
                long[] wanted = [.. (descending ? expected.Reverse() : expected).Take(rowIds.Length)];
                Assert.Equal(wanted, rowIds[..maintained.Read(range, descending, rowIds)]);
                Assert.Equal(wanted, rowIds[..built.Read(range, descending, rowIds)]);
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    [InlineData(7919)]
    [InlineData(7919L << 17)]
    public void Deep_index_stays_ordered_while_it_grows_and_shrinks(long stride)
    {
        const int Count = 60_000;
        using var model = new ModelledTable([SqlType.BigInt], CreateTable(SqlType.BigInt));
        using var index = model.Table.CreateIndex([0]);
        for (var id = 0; id < Count; id++)
        {
            model.Insert(id, SqlValue.From(id * stride % (1L << 33) / 3));
        }

        long[] doomed = [.. model.Rows.Keys];
        new Random(5).Shuffle(doomed.AsSpan(Count / 3));
        foreach (var part in doomed.Chunk(Count / 6 - 10).Prepend([]))
        {
            Array.ForEach(part, model.Delete);
            var rowIds = new long[Count];
            long[] expected = [.. model.Entries([0]).Select(entry => entry[1].Bits)];
            Assert.Equal(expected, rowIds[..index.Read(default, descending: false, rowIds)]);
            Assert.Equal(expected.Reverse(), rowIds[..index.Read(default, descending: true, rowIds)]);
        }
    }

    protected abstract ITable CreateTable(params SqlType[] types);

    /// <summary>The nearest value that the store can hold.</summary>
    protected virtual SqlValue Storable(SqlValue value) => value;

    // Inserts with ids that are a little out of order and have gaps, then updates, then deletes anything from a few rows to all.
    private void Churn(Random random, ModelledTable model, SqlType[] types, int[] updatable)
    {
        var next = model.Rows.Keys.LastOrDefault() + random.Pick([0, 0, 0, 5_000, 1L << 33]);
        var (disorder, step) = (random.Pick([0, 0, 30, 3_000]), random.Pick([1, 1, 1, 3, 700]));
        for (var left = random.Pick([3, 200, 1_500]); left > 0; left--, next += step)
        {
            var rowId = Math.Max(next - random.Next(disorder), 0);
            if (!model.Rows.ContainsKey(rowId))
            {
                model.Insert(rowId, [.. types.Select(type => Storable(random.NextValueOrNull(type.Kind)))]);
            }
        }

        var deletedShare = random.Pick([0, 0.05, 0.6, 0.95, 1]);
        foreach (var rowId in model.Rows.Keys.OrderBy(_ => random.Next()).ToList())
        {
            var column = random.Pick(updatable);
            if (random.NextDouble() < deletedShare)
            {
                model.Delete(rowId);
            }
            else if (random.Next(10) == 0)
            {
                model.Update(rowId, column, Storable(random.NextValueOrNull(types[column].Kind)));
            }
        }
    }

    private static SqlValue Comparable(Random random, SqlKind kind) =>
        random.NextValue(kind.IsNumber() ? random.Pick([kind, .. Numbers]) : kind);

    private static SqlValue[] Bound(Random random, SqlType[] types, int[] key, List<SqlValue[]> entries)
    {
        var entry = entries.Count == 0 ? null : random.Pick(entries);
        var bound = new SqlValue[random.Next(key.Length + 2)];
        for (var i = 0; i < bound.Length; i++)
        {
            var kind = i < key.Length ? types[key[i]].Kind : SqlKind.BigInt;
            bound[i] = entry is not null && random.Next(3) > 0 ? entry[i] : random.Next(10) == 0 ? SqlValue.Null : Comparable(random, kind);

            // Several exact numbers can equal one DOUBLE, and then the entries that match what follows are not one range.
            if (bound[i].Kind == SqlKind.Double && kind != SqlKind.Double)
            {
                return bound[..(i + 1)];
            }
        }

        return bound;
    }
}
