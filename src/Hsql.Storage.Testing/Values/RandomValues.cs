using System.Diagnostics.CodeAnalysis;
using System.Numerics;

namespace Hsql.Storage.Testing;

/// <summary>Values of every kind that collide often, and that include each kind's edge cases.</summary>
[Experimental("HSQL001")]
public static class RandomValues
{
    private static readonly long[] Integers =
        [long.MinValue, long.MinValue + 1, long.MaxValue, int.MinValue, int.MaxValue, 1L << 31, 1L << 53];
    private static readonly double[] Doubles =
        [double.NaN, -double.NaN, double.PositiveInfinity, double.NegativeInfinity, -0.0, 0, 5e-324, -1e300];
    private static readonly string[] TextParts =
        ["a", "A", "b", "_", " ", "\0", "\t", "é", "É", "ı", "ſ", "語", "\uD800", "😀", "\uFFFF", "prefix__"];

    /// <summary>A type of each kind, and one for each way in which text compares.</summary>
    public static SqlType[] Types { get; } =
    [
        .. Enum.GetValues<SqlKind>().Where(kind => kind != SqlKind.Null).Select(SqlType.Of),
        SqlType.Char,
        SqlType.VarCharIgnoreCase,
        SqlType.Decimal with { Size = 10, Scale = 2 },
    ];

    /// <summary>One of the items.</summary>
    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    /// <summary>A value of a kind, or now and then NULL.</summary>
    public static SqlValue NextValueOrNull(this Random random, SqlKind kind) =>
        random.Next(8) == 0 ? SqlValue.Null : random.NextValue(kind);

    /// <summary>A value of a kind.</summary>
    public static SqlValue NextValue(this Random random, SqlKind kind) => kind switch
    {
        SqlKind.Boolean => new(kind, random.Next(2)),
        SqlKind.TinyInt => new(kind, (sbyte)random.NextInteger()),
        SqlKind.SmallInt => new(kind, (short)random.NextInteger()),
        SqlKind.Integer => new(kind, (int)random.NextInteger()),
        SqlKind.BigInt => new(kind, random.NextInteger()),
        SqlKind.Decimal => SqlValue.FromUnscaled(
            random.NextInteger() * BigInteger.Pow(10, random.Next(20) == 0 ? 25 : random.Next(2)), random.Pick([0, 1, 2, 2, 7, 25])),
        SqlKind.Double => SqlValue.From(random.Next(10) == 0 ? random.Pick(Doubles) : random.NextInteger() / 2.0),
        SqlKind.Text => SqlValue.From(string.Concat(random.GetItems(TextParts, random.Next(4)))),
        SqlKind.Binary => SqlValue.From(random.GetItems<byte>([0, 0, 0, 128, 255], random.Next(11))),
        SqlKind.Uuid => new(kind, 0, 0, random.GetItems<byte>([0, 0, 0, 0, 0, 0, 0, 255], 16)),
        SqlKind.Date or SqlKind.Time => new(kind, random.Next(400)),
        SqlKind.Timestamp => new(kind, DateTime.UnixEpoch.Ticks + random.Next(50), random.Next(3)),
        SqlKind.TimestampWithTimeZone => new(kind, DateTime.UnixEpoch.Ticks + random.Next(50), (random.Next(-2, 3) << 8) | random.Next(3)),
        _ => new(kind, random.NextInteger(), random.Next(3)),
    };

    /// <summary>Text that is equal for two values only if all their lanes are.</summary>
    public static string Describe(SqlValue value) => $"{value.Kind}/{value.Bits}/{value.Extra}/" + value.Reference switch
    {
        byte[] bytes => Convert.ToHexString(bytes),
        var other => other?.ToString(),
    };

    private static long NextInteger(this Random random) => random.Next(200) switch
    {
        0 => random.Pick(Integers),
        < 20 => random.Next(-40_000, 40_000),
        _ => random.Next(-20, 200),
    };
}
