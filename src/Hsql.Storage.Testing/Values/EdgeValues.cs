using System.Numerics;

namespace Hsql.Storage.Testing;

/// <summary>The values of each kind that an encoding or an order is likeliest to get wrong. The first is a plain one.</summary>
internal static class EdgeValues
{
    private static readonly DateTime Noon = new(2024, 2, 29, 12, 0, 0);

    public static SqlValue[] Of(SqlKind kind) => kind switch
    {
        SqlKind.Boolean => Bits(kind, 1, 0),
        SqlKind.TinyInt => Bits(kind, 1, 0, -1, sbyte.MinValue, sbyte.MaxValue),
        SqlKind.SmallInt => Bits(kind, 1, 0, -1, 256, short.MinValue, short.MaxValue),
        SqlKind.Integer => Bits(kind, 1, 0, -1, 9, 10, 65_536, int.MinValue, int.MaxValue),
        SqlKind.BigInt => Bits(kind, 1, 0, -1, 1L << 32, 1L << 53, (1L << 53) + 1, long.MinValue, long.MaxValue),
        SqlKind.Decimal =>
        [
            .. new[] { 1.5m, 1.50m, 0m, 0.00m, -0.01m, 9m, 10m, long.MaxValue + 1m, decimal.MinValue }.Select(SqlValue.From),
            SqlValue.FromUnscaled(1, 40),
            SqlValue.FromUnscaled(BigInteger.Pow(10, 60) + 1, 20),
        ],
        SqlKind.Double =>
        [
            .. new[] { 1.5, 0, -0.0, 0.1 + 0.2, -1, double.Epsilon, double.MaxValue, double.MinValue }.Select(SqlValue.From),
            .. new[] { double.NaN, double.PositiveInfinity, double.NegativeInfinity }.Select(SqlValue.From),
        ],
        SqlKind.Text =>
        [
            .. Texts("a", "", " ", "A", "a ", " a", "a\t", "B", "_", "z", "NULL"),
            .. Texts("ä", "Ä", "å", "a\u0308", "ß", "ss"),
            .. Texts("'\",;\\%", "a\r\nb\n", "a\0b", "\uFEFFa", "\uFFFF", "😀", "\uD800"),
            SqlValue.From(new string('x', 9_000) + "a"),
            SqlValue.From(new string('x', 9_000) + "b"),
        ],
        SqlKind.Binary => [.. new byte[][] { [1], [], [0], [0, 0], [127], [128], [255, 0], new byte[20_000] }.Select(SqlValue.From)],
        SqlKind.Date => [.. Moments().Select(moment => SqlValue.From(DateOnly.FromDateTime(moment)))],
        SqlKind.Time => [.. Moments().Select(moment => SqlValue.From(TimeOnly.FromDateTime(moment))), .. Bits(kind, 1)],
        SqlKind.Timestamp => [.. Moments().Select(SqlValue.From), new(kind, Noon.Ticks, 1)],
        SqlKind.TimestampWithTimeZone =>
        [
            .. Moments().Select(moment => SqlValue.From(new DateTimeOffset(moment, TimeSpan.Zero))),
            .. new[] { 330, -840 }.Select(minutes => new SqlValue(kind, Noon.Ticks, minutes << 8)),
            new(kind, Noon.Ticks, 1),
        ],
        SqlKind.Interval =>
        [
            .. Bits(kind, TimeSpan.TicksPerHour, 0, -10, -36 * TimeSpan.TicksPerHour, 40_000 * TimeSpan.TicksPerDay, long.MaxValue),
            new(kind, -1, 99),
        ],
        _ =>
        [
            .. new[] { new("00000001-0000-0000-0000-000000000080"), new("01000000-0000-0000-0000-000000000001"), Guid.Empty }
                .Append(Guid.AllBitsSet).Select(SqlValue.From),
        ],
    };

    private static SqlValue[] Bits(SqlKind kind, params long[] values) => Array.ConvertAll(values, bits => new SqlValue(kind, bits));

    private static DateTime[] Moments() =>
        [Noon, Noon.AddMicroseconds(1), DateTime.UnixEpoch.AddSeconds(-1), new(1582, 10, 10), DateTime.MinValue, DateTime.MaxValue];

    private static IEnumerable<SqlValue> Texts(params string[] texts) => texts.Select(SqlValue.From);
}
