using System.Numerics;

namespace Hsql;

/// <summary>One SQL value; <c>default</c> is NULL. <see cref="SqlKind"/> says what the lanes hold; unused lanes are zero.</summary>
/// <remarks>The <c>As</c> members read a value of their own kind and convert nothing; <see cref="SqlConvert"/> converts.</remarks>
/// <param name="kind">The kind.</param>
/// <param name="bits">The 64-bit lane.</param>
/// <param name="extra">The 32-bit lane.</param>
/// <param name="reference">The object lane.</param>
public readonly struct SqlValue(SqlKind kind, long bits, int extra = 0, object? reference = null)
{
    /// <summary>The object lane.</summary>
    public object? Reference { get; } = reference;

    /// <summary>The 64-bit lane.</summary>
    public long Bits { get; } = bits;

    /// <summary>The 32-bit lane.</summary>
    public int Extra { get; } = extra;

    /// <summary>The kind.</summary>
    public SqlKind Kind { get; } = kind;

    /// <summary>NULL.</summary>
    public static SqlValue Null => default;

    /// <summary>Whether this is NULL.</summary>
    public bool IsNull => Kind == SqlKind.Null;

    /// <summary>A BOOLEAN's value. NULL reads as false.</summary>
    public bool AsBoolean => Bits != 0;

    /// <summary>The value of any integer kind.</summary>
    public long AsInt64 => Bits;

    /// <summary>A DOUBLE's value.</summary>
    public double AsDouble => BitConverter.Int64BitsToDouble(Bits);

    /// <summary>The string of a text value.</summary>
    public string AsText => (string)Reference!;

    /// <summary>The bytes of a binary value or UUID.</summary>
    public ReadOnlySpan<byte> AsBytes => (byte[])Reference!;

    /// <summary>The digits of a DECIMAL or integer, without the point.</summary>
    public BigInteger Unscaled => Reference is BigInteger big ? big : Bits;

    /// <summary>The number of a DECIMAL's or integer's digits that follow the point.</summary>
    public int Scale => Extra;

    /// <summary>A BOOLEAN.</summary>
    public static SqlValue From(bool value) => new(SqlKind.Boolean, value ? 1 : 0);

    /// <summary>An INTEGER.</summary>
    public static SqlValue From(int value) => new(SqlKind.Integer, value);

    /// <summary>A BIGINT.</summary>
    public static SqlValue From(long value) => new(SqlKind.BigInt, value);

    /// <summary>A DOUBLE.</summary>
    public static SqlValue From(double value) => new(SqlKind.Double, BitConverter.DoubleToInt64Bits(value));

    /// <summary>A DECIMAL with the same digits and scale.</summary>
    public static SqlValue From(decimal value)
    {
        Span<int> parts = stackalloc int[4];
        decimal.GetBits(value, parts);
        var magnitude = new Int128((uint)parts[2], ((ulong)(uint)parts[1] << 32) | (uint)parts[0]);
        var unscaled = parts[3] < 0 ? -magnitude : magnitude;
        return unscaled == (long)unscaled ? FromUnscaled((long)unscaled, value.Scale) : FromUnscaled((BigInteger)unscaled, value.Scale);
    }

    /// <summary>Text, or NULL.</summary>
    public static SqlValue From(string? value) => value is null ? default : new(SqlKind.Text, 0, 0, value);

    /// <summary>A binary value, or NULL. The array must not change afterwards.</summary>
    public static SqlValue From(byte[]? value) => value is null ? default : new(SqlKind.Binary, 0, 0, value);

    /// <summary>A DATE.</summary>
    public static SqlValue From(DateOnly value) => new(SqlKind.Date, value.DayNumber);

    /// <summary>A TIME.</summary>
    public static SqlValue From(TimeOnly value) => new(SqlKind.Time, value.Ticks * TimeSpan.NanosecondsPerTick);

    /// <summary>A TIMESTAMP with the same clock reading, whatever the <see cref="DateTime.Kind"/>.</summary>
    public static SqlValue From(DateTime value) => new(SqlKind.Timestamp, value.Ticks);

    /// <summary>A TIMESTAMP WITH TIME ZONE.</summary>
    public static SqlValue From(DateTimeOffset value) => new(SqlKind.TimestampWithTimeZone, value.UtcTicks, value.TotalOffsetMinutes << 8);

    /// <summary>An INTERVAL DAY TO SECOND.</summary>
    public static SqlValue From(TimeSpan value) => new(SqlKind.Interval, value.Ticks);

    /// <summary>A UUID.</summary>
    public static SqlValue From(Guid value) => new(SqlKind.Uuid, 0, 0, value.ToByteArray(bigEndian: true));

    /// <summary>The DECIMAL <paramref name="unscaled"/> / 10^<paramref name="scale"/>.</summary>
    public static SqlValue FromUnscaled(long unscaled, int scale) => new(SqlKind.Decimal, unscaled, scale);

    /// <inheritdoc cref="FromUnscaled(long, int)"/>
    public static SqlValue FromUnscaled(BigInteger unscaled, int scale) =>
        unscaled.GetBitLength() < 64 ? FromUnscaled((long)unscaled, scale) : new(SqlKind.Decimal, 0, scale, unscaled);

    /// <summary>The text that HSQLDB 1.8 prints for this value, or "NULL".</summary>
    public override string ToString() => IsNull ? "NULL" : SqlText.Format(this);
}
