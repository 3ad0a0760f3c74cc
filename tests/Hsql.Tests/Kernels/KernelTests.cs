using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Kernels;

public sealed class KernelTests(MixedTable table) : IClassFixture<MixedTable>
{
    private static readonly string[] Filters = ["TRUE", "id < 3072", "id < 3072 AND g <> 1"];

    [Theory]
    [InlineData('N', 400)]
    [InlineData('T', 40)]
    [InlineData('D', 40)]
    [InlineData('B', 300)]
    public void A_batch_gives_the_values_that_its_rows_give_and_fails_only_where_they_do(char sort, int count)
    {
        var (random, answered) = (new RandomExpression(sort), 0);
        for (var i = 0; i < count; i++)
        {
            var (value, filter) = (random.Next(sort, 3), Filters[i % Filters.Length]);
            var guarded = $"CASE WHEN {filter} THEN {value} END";
            if (RowsUnlessItFails($"SELECT {RowByRow(guarded)} FROM t") is { } expected)
            {
                AssertRows(expected, $"SELECT {guarded} FROM t");
                answered++;
            }
            else
            {
                // The AND of a WHEN stops at a NULL in a batch, and so may skip an operand that fails.
                Assert.True(value.Contains("WHEN", StringComparison.Ordinal) || Fails($"SELECT {guarded} FROM t"), guarded);
            }
        }

        Assert.True(answered > count / 2);
    }

    [Fact]
    public void A_filter_keeps_the_rows_for_which_its_condition_is_true()
    {
        var (random, answered) = (new RandomExpression(1), 0);
        for (var i = 0; i < 400; i++)
        {
            var (condition, filter) = (random.Next('B', 1 + (i % 4)), Filters[i % Filters.Length]);
            if (RowsUnlessItFails($"SELECT id FROM t WHERE {RowByRow($"{filter} AND {condition}")}") is { } expected)
            {
                AssertRows(expected, $"SELECT id FROM t WHERE {filter} AND {condition}");
                answered++;
            }
        }

        Assert.True(answered > 200);
    }

    [Fact]
    public void A_repeated_expression_has_the_same_values_in_each_place()
    {
        string[] values = ["d * (1 - e)", "d * (1 - e) * (1 + d)", "CASE WHEN ok THEN d * (1 - e) ELSE -(d * (1 - e)) END", "d * (1 - e)"];
        AssertRows(
            table.Connection.Rows($"SELECT {string.Join(", ", values.Select(RowByRow))} FROM t"),
            $"SELECT {string.Join(", ", values)} FROM t");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(700)]
    public void Aggregates_agree_with_adding_and_comparing_each_row(int groups)
    {
        foreach (var (column, end) in "i b d e f".Split(' ').SelectMany(column => new[] { (column, 3072), (column, table.Rows.Length) }))
        {
            var order = Comparer<SqlValue>.Create((x, y) => SqlOrder.Compare(x, y, Collation.Ordinal));
            var type = column == "f" ? SqlType.Double : SqlType.Decimal;
            var expected = table.Rows[..end].GroupBy(row => row[0].Bits % groups, row => row[MixedTable.Position(column)])
                .Select(group => group.Where(value => !value.IsNull).ToList())
                .Select(values => values.Count == 0 ? "NULL | NULL | NULL | 0 | 0" : string.Join(
                    " | ",
                    values.Aggregate((sum, value) => SqlArithmetic.Apply(ArithmeticOperator.Add, sum, value, type)),
                    values.Order(order).First(),
                    values.OrderDescending(order).First(),
                    values.Count,
                    new SortedSet<SqlValue>(values, order).Count));
            var aggregates = "SUM(x), MIN(x), MAX(x), COUNT(x), COUNT(DISTINCT x)".Replace("x", column, StringComparison.Ordinal);
            var grouping = groups == 1 ? "" : $"GROUP BY MOD(id, {groups}) ORDER BY MOD(id, {groups})";
            AssertRows([.. expected], $"SELECT {aggregates} FROM t WHERE id < {end} {grouping}");
        }
    }

    [Fact]
    public void Sorts_and_their_first_rows_agree_with_comparing_the_keys()
    {
        var random = new Random(3);
        for (var i = 0; i < 120; i++)
        {
            var keys = random.GetItems<string>("g i b d e f s s c dt ts ok".Split(' '), 1 + (i % 3))
                .Select(name => (Name: name, Sign: (2 * random.Next(2)) - 1, NullsFirst: random.Next(2) == 0))
                .ToList();
            var (end, limit) = (i % 2 == 0 ? 3072 : table.Rows.Length, i % 5 < 2 ? 40 : table.Rows.Length);
            var sorted = table.Rows[..end].OrderBy(_ => 0);
            foreach (var (name, sign, nullsFirst) in keys)
            {
                var position = MixedTable.Position(name);
                var order = Comparer<SqlValue>.Create((x, y) => sign * SqlOrder.Compare(x, y, MixedTable.CollationOf(name)));
                sorted = sorted.ThenBy(row => row[position].IsNull != nullsFirst).ThenBy(row => row[position], order);
            }

            var terms = keys.Select(key => $"{key.Name} {(key.Sign < 0 ? "DESC" : "ASC")} NULLS {(key.NullsFirst ? "FIRST" : "LAST")}");
            AssertRows(
                [.. sorted.Take(limit).Select(row => row[0].ToString())],
                $"SELECT id FROM t WHERE id < {end} ORDER BY {string.Join(", ", terms)} LIMIT {limit}");
        }
    }

    // A volatile call keeps the whole expression to its row form.
    private static string RowByRow(string value) => $"CASE WHEN RAND() < 2 THEN {value} END";

    private bool Fails(string query) => RowsUnlessItFails(query) is null;

    private List<string>? RowsUnlessItFails(string query)
    {
        try
        {
            return table.Connection.Rows(query);
        }
        catch (HsqlException failure) when (failure.SqlState is ['2', '2', ..] || failure.SqlState == SqlError.WrongDataType.SqlState)
        {
            return null;
        }
    }

    private void AssertRows(List<string> expected, string query)
    {
        var actual = RowsUnlessItFails(query) ?? ["an error"];
        var row = expected.Zip(actual).TakeWhile(pair => pair.First == pair.Second).Count();
        Assert.True(
            expected.SequenceEqual(actual),
            $"{query}\nRow {row} is {actual.ElementAtOrDefault(row)}, not {expected.ElementAtOrDefault(row)}.");
    }
}
