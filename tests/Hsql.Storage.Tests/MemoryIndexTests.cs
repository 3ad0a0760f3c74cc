namespace Hsql.Storage.Tests;

/// <summary>Indexes of three levels, over keys that make nodes lengthen and shorten their prefixes.</summary>
public sealed class MemoryIndexTests
{
    private const int RowCount = 20_000;

    private static readonly string[] Starts =
        ["", "a", "A", "a\0", "~", "\u007F", "é", "É", "語", "https://example.org/customers/", new('x', 105), new('x', 200)];

    private static readonly SqlType[] Types =
    [
        SqlType.VarChar, SqlType.Integer, SqlType.BigInt, SqlType.Integer, SqlType.Decimal,
        SqlType.VarChar with { Collation = Collation.IgnoreCase }, SqlType.VarChar with { Collation = Collation.Padded }, SqlType.Integer,
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(7)]
    [InlineData(7, 3)]
    [InlineData(1, 2)]
    [InlineData(2, 0)]
    [InlineData(4, 3)]
    [InlineData(5, 1)]
    [InlineData(6, 1, 0)]
    public void Grown_built_and_shrunk_indexes_agree_with_sorted_rows(params int[] key)
    {
        var random = new Random(key[0]);
        using var model = new ModelledTable(Types);
        using var grown = model.Table.CreateIndex(key);
        for (var rowId = 0; rowId < RowCount; rowId++)
        {
            model.Insert(rowId, Row(random, rowId));
        }

        using var built = model.Table.CreateIndex(key);
        Check(model, key, random, grown, built);
        foreach (var entry in model.Entries(key).Where((_, place) => place % 4_000 < 1_500 || random.Next(8) > 0))
        {
            model.Delete(entry[^1].Bits);
        }

        Check(model, key, random, grown, built);
        for (var rowId = RowCount; rowId < RowCount + 2_000; rowId++)
        {
            model.Insert(rowId, Row(random, rowId));
        }

        Check(model, key, random, grown, built);
    }

    [Theory]
    [InlineData(int.MaxValue - 1_000L, 0)]
    [InlineData(int.MinValue - 1_000L, uint.MaxValue - 500L)]
    [InlineData(long.MaxValue - 1_999, 7)]
    public void Consecutive_keys_outlast_deletions_at_the_ends_and_in_the_middle(long firstKey, long firstRowId)
    {
        var random = new Random(1);
        using var model = new ModelledTable([SqlType.BigInt]);
        using var index = model.Table.CreateIndex([0]);
        var found = new long[2_000];
        for (var i = 0; i < found.Length; i++)
        {
            model.Insert(firstRowId + i, SqlValue.From(firstKey + i));
        }

        while (model.Rows.Keys.ToList() is { Count: > 0 } rowIds)
        {
            Assert.Equal(rowIds, found[..index.Read(default, descending: false, found)]);
            foreach (var rowId in rowIds.Skip(random.Next(rowIds.Count) / 127 * 127).Take(random.Next(1, 120)))
            {
                Assert.Equal([rowId], found[..index.Read(KeyRange.Equal(model.Rows[rowId]), descending: false, found)]);
                model.Delete(rowId);
            }
        }
    }

    private static SqlValue[] Row(Random random, int rowId)
    {
        var text = SqlValue.From(Starts[random.Next(Starts.Length)] + (random.NextInt64() >> random.Next(63)) + new string(' ', rowId % 2));
        SqlValue[] row =
        [
            text, SqlValue.From(random.Next(-3, 300)), SqlValue.From(random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64)),
            SqlValue.From(rowId - (rowId / 1_000)), SqlValue.FromUnscaled(random.Next(100), random.Next(9)), text, text,
        ];

        // The last column has no NULL, so its keys are narrow enough to be sorted in one word with their row ids.
        var withNulls = random.Next(400) > 0 ? row : row.Select(value => random.Next(2) == 0 ? value : default);
        return [.. withNulls, SqlValue.From(random.Next(9_000))];
    }

    private static void Check(ModelledTable model, int[] key, Random random, params IIndex[] indexes)
    {
        var entries = model.Entries(key);
        var found = new long[entries.Count];
        Assert.All(indexes, index => Assert.Equal(entries.Select(entry => entry[^1].Bits), found[..index.Read(default, false, found)]));
        for (var i = 0; i < 400; i++)
        {
            var (low, isDescending) = (Bound(), random.Next(2) == 0);
            var high = random.Next(2) == 0 ? low : Bound();
            var (excludesLow, excludesHigh) = (random.Next(4) == 0, random.Next(4) == 0);
            var range = new KeyRange { Low = low, High = high, ExcludesLow = excludesLow, ExcludesHigh = excludesHigh };
            var start = Before(low, excludesLow);
            var inside = entries[start..Math.Max(start, Before(high, !excludesHigh))].AsEnumerable();
            long[] expected = [.. (isDescending ? inside.Reverse() : inside).Take(200).Select(entry => entry[^1].Bits)];
            foreach (var index in indexes)
            {
                Assert.Equal(expected, found[..index.Read(range, isDescending, found.AsSpan(0, 200))]);
            }
        }

        SqlValue[] Bound()
        {
            var row = Row(random, random.Next(RowCount));
            return random.Next(3) == 0
                ? Array.ConvertAll(key, column => row[column])
                : entries[random.Next(entries.Count)][..random.Next(1, key.Length + 2)];
        }

        int Before(SqlValue[] bound, bool isAfter) => ~entries.BinarySearch(
            bound, Comparer<SqlValue[]>.Create((entry, _) => model.Compare(key, entry, bound) < (isAfter ? 1 : 0) ? -1 : 1));
    }
}
