using System.Numerics;

namespace Hsql.Storage.Tests;

public sealed class MemoryScanTests
{
    private static readonly double[] OddDoubles = [double.NaN, -0.0, 0.0, double.PositiveInfinity, double.NegativeInfinity, double.Epsilon];

    private static readonly SqlType[] Types =
    [
        SqlType.BigInt, SqlType.Double, SqlType.Of(SqlKind.Decimal), SqlType.Of(SqlKind.Timestamp), SqlType.VarChar,
        SqlType.VarChar with { Collation = Collation.IgnoreCase },
    ];

    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(2, 0, 50)]
    [InlineData(3, 700_000, 20_000)]
    [InlineData(4, -5_000_000_000, 1_000_000)]
    [InlineData(5, long.MaxValue - 100, 100)]
    [InlineData(6, long.MinValue, 1L << 40)]
    public void Scanner_gives_exactly_the_rows_that_meet_its_filters(int seed, long lowest, long spread)
    {
        var random = new Random(seed);
        using var model = new ModelledTable(Types);
        var scanner = ((IFilteringTable)model.Table).CreateScanner();
        int[] columns = [.. Enumerable.Range(0, Types.Length)];
        for (var id = 0; id < 4_500; id += id > 3_000 ? random.Next(1, 4) : 1)
        {
            model.Insert(id, [.. columns.Select(column => id > 1_024 && random.Next(20) == 0 ? default : Pick(column, id > 2_048))]);
        }

        for (var round = 0; round < 150; round++)
        {
            var victim = model.Rows.Keys.ElementAt(random.Next(1_024, model.Rows.Count));
            model.Update(victim, round % Types.Length, Pick(round % Types.Length, isOdd: false));
            model.Delete(model.Rows.Keys.ElementAt(random.Next(1_024, model.Rows.Count)));
            ColumnFilter[] filters = [.. random.GetItems(columns, random.Next(3)).Select(column => new ColumnFilter(
                column, (ComparisonOperator)random.Next(6), Pick(column < 3 ? random.Next(3) : column, isOdd: true)))];
            var (from, to) = round % 3 == 0 ? (random.Next(2_000), random.Next(2_000, 5_000)) : (0, long.MaxValue);

            scanner.SetFilters(filters);

            Assert.Equal(
                model.Rows.Where(row => row.Key >= from && row.Key < to)
                    .Where(row => filters.All(filter => filter.Matches(row.Value[filter.Column], Types[filter.Column].Collation)))
                    .Select(row => row.Key),
                RowIds(scanner, from, to, limit: round % 2 == 0 ? RowBatch.MaxRows : 100));
            if (round % 15 == 0)
            {
                model.CheckScan(from, columns, filters, RowBatch.MaxRows);
                model.CheckReads([.. model.Rows.Keys.Where(_ => random.Next(round + 1) == 0)], columns);
            }
        }

        SqlValue Pick(int column, bool isOdd)
        {
            var number = lowest + random.NextInt64(spread);
            isOdd &= random.Next(column < 2 ? 5 : 300) == 0;
            return column switch
            {
                0 => SqlValue.From(isOdd ? random.NextInt64(long.MinValue, long.MaxValue) : number),
                1 => SqlValue.From(isOdd ? OddDoubles[random.Next(OddDoubles.Length)] : number / (double)(1 + (99 * (seed % 2)))),
                2 when isOdd => SqlValue.FromUnscaled(number * BigInteger.Pow(10, random.Next(20)), 3),
                2 => SqlValue.FromUnscaled(number, seed is 2 or 3 ? random.Next((seed * seed) + 1) : 2),
                3 => SqlValue.From(DateTime.UnixEpoch.AddSeconds(number % 100_000)),
                _ => SqlValue.From(isOdd ? new string('k', 200) : $"{(random.Next(2) == 0 ? 'k' : 'K')}{number % 300}"),
            };
        }
    }

    [Fact]
    public void Strings_outlive_a_full_dictionary()
    {
        using var model = new ModelledTable([SqlType.VarChar]);
        for (var id = 0; id < TextCodes.MaxCount + 5_000; id++)
        {
            model.Insert(id, id % 9 == 0 ? default : SqlValue.From($"a comment that is like no other, {id}{(id == 36_000 ? "€" : "")}"));
            model.Update(id / 2, 0, id % 5 == 0 ? SqlValue.From($"changed {id}") : model.Rows[id / 2][0]);
        }

        model.Update(34_000, 0, SqlValue.From("changed late"));
        model.Delete(35_000);

        model.CheckReads([1, 33_000, 34_000, 34_001, 35_001, 36_000], [0]);
        model.CheckScan(0, [0], [], RowBatch.MaxRows);
        model.CheckScan(0, [0], [new(0, ComparisonOperator.Greater, SqlValue.From("changed 2"))], RowBatch.MaxRows);
    }

    [Fact]
    public void Emptied_table_codes_its_text_again()
    {
        using var table = ModelledTable.Create(SqlType.VarChar);
        var batch = new RowBatch([SqlKind.Text]);
        for (var id = 0; id < 2 * TextCodes.MaxCount; id++)
        {
            table.Insert(id, [SqlValue.From($"{id}")]);
        }

        for (var id = 0; id < 2 * TextCodes.MaxCount; id++)
        {
            table.Delete(id);
        }

        table.Insert(0, [SqlValue.From("only")]);
        table.Scan(0, [0], [], new long[1], batch);

        Assert.Equal<string?>([null, "only"], batch.Columns[0].Dictionary!.Entries.ToArray().AsEnumerable());
    }

    private static List<long> RowIds(ITableScanner scanner, long from, long to, int limit)
    {
        var (found, rowIds, batch) = (new List<long>(), new long[limit], new RowBatch(Array.Empty<ColumnVector>()));
        while (from >= 0)
        {
            from = scanner.Scan(from, to, [], limit, rowIds, batch);
            found.AddRange(rowIds[..batch.Count]);
        }

        return found;
    }
}
