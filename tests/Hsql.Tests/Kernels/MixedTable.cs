using System.Numerics;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Kernels;

/// <summary>A table T whose batches differ: plain, with NULLs, with mixed scales, and with values at the ends of their ranges.</summary>
public sealed class MixedTable : IDisposable
{
    private static int RowCount => (3 * RowBatch.MaxRows) + 301;

    private static readonly (string Name, string Type)[] Columns =
    [
        ("id", "INTEGER"), ("g", "INTEGER"), ("i", "INTEGER"), ("b", "BIGINT"), ("d", "DECIMAL"), ("e", "DECIMAL"), ("f", "DOUBLE"),
        ("s", "VARCHAR"), ("c", "CHAR"), ("dt", "DATE"), ("ts", "TIMESTAMP"), ("ok", "BOOLEAN"),
    ];

    private static readonly string[] Words = ["", "a", "ab", "b", "abcdefg", "abcdefghijklmnop", " ", "é", "Ω", "\0"];

    private readonly TestDatabase _database = TestDatabase.InMemory();
    private readonly Random _random = new(7);

    public MixedTable()
    {
        Connection = _database.Connect();
        Connection.Run($"CREATE TABLE t({string.Join(", ", Columns.Select(column => $"{column.Name} {column.Type}"))})");
        Rows = [.. Enumerable.Range(0, RowCount).Select(NewRow)];
        var insert = $"INSERT INTO t VALUES ({string.Join(", ", Columns.Select(_ => "?"))})";
        foreach (var row in Rows)
        {
            Connection.Run(insert, [.. row.Select(AsParameter)]);
        }
    }

    public HsqlConnection Connection { get; }

    public SqlValue[][] Rows { get; }

    public static int Position(string column) => Array.FindIndex(Columns, other => other.Name == column);

    public static Collation CollationOf(string column) => column == "c" ? Collation.Padded : Collation.Ordinal;

    public void Dispose() => _database.Dispose();

    private static object? AsParameter(SqlValue value) =>
        value.IsNull ? null : value.Kind == SqlKind.Double ? value.AsDouble : value.ToString();

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private SqlValue[] NewRow(int id)
    {
        var (hasNulls, mixesScales, hasExtremes) = (id >= RowBatch.MaxRows, id >= 2 * RowBatch.MaxRows, id >= 3 * RowBatch.MaxRows);
        bool IsExtreme() => hasExtremes && _random.Next(4) == 0;
        long Long() => IsExtreme() ? Pick(long.MinValue, long.MaxValue, long.MaxValue / 3, 1L << 53) : _random.Next(-500, 500);
        SqlValue[] values =
        [
            SqlValue.From(IsExtreme() ? Pick(int.MinValue, int.MaxValue) : _random.Next(-20, 20)),
            SqlValue.From(Long()),
            SqlValue.FromUnscaled(Long(), mixesScales ? _random.Next(4) : 2),
            SqlValue.FromUnscaled(IsExtreme() ? BigInteger.Pow(-7, _random.Next(20, 30)) : Long(), mixesScales ? _random.Next(3) : 1),
            SqlValue.From(IsExtreme() ? Pick(double.NaN, double.PositiveInfinity, double.NegativeInfinity) : _random.Next(-40, 40) / 4.0),
            SqlValue.From(Pick(Words) + Pick(Words) + Pick(Words)),
            SqlValue.From(Pick(Words) + Pick("", " ", "  ")),
            SqlValue.From(IsExtreme()
                ? Pick(DateOnly.MinValue, DateOnly.MaxValue)
                : new DateOnly(2000, 1, 1).AddDays(_random.Next(-400, 400))),
            new(SqlKind.Timestamp, new DateTime(2000, 1, 1).AddHours(_random.Next(-99, 99)).Ticks, mixesScales ? _random.Next(3) : 0),
            SqlValue.From(_random.Next(2) == 0),
        ];
        var withNulls = values.Select(value => hasNulls && _random.Next(6) == 0 ? default : value);
        return [SqlValue.From(id), SqlValue.From(_random.Next(5)), .. withNulls];
    }
}
