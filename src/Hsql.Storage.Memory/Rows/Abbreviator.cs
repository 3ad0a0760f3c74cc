using System.Buffers.Binary;
using System.Numerics;

namespace Hsql.Storage.Memory.Rows;

/// <summary>
/// Maps a column's values to 64-bit numbers in the same order: equal values get the same number, a greater never a smaller.
/// </summary>
internal sealed class Abbreviator(SqlType type)
{
    private const long OfNull = long.MinValue;
    private const long MaxExactDouble = 1L << 53;

    private readonly SqlKind _kind = type.Kind;
    private readonly Collation _collation = type.Collation;
    private readonly bool _ordersByBits = type.Kind.OrdersByBits();
    private readonly int _fractionDigits = Math.Clamp(type.Scale ?? 4, 0, 6);
    private readonly bool _ordersByCodeUnit =
        type.Collation with { IgnoresCase = false, IgnoresTrailingSpaces = false } == Collation.Ordinal;

    private static ReadOnlySpan<long> PowersOfTen => [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

    /// <summary>Whether all values with this abbreviation are equal. The lowest BIGINT shares its abbreviation with NULL.</summary>
    public bool IsExact(long abbreviation) =>
        abbreviation == OfNull ? _kind is not (SqlKind.BigInt or SqlKind.Interval) : _ordersByBits || _kind == SqlKind.Double;

    /// <summary>
    /// Whether <see cref="Abbreviate"/> can place a value, which may be a number of another kind, among the column's own.
    /// </summary>
    public bool Accepts(in SqlValue value) => value.Kind == _kind || value.IsNull || (value.Kind.IsInteger() && _kind switch
    {
        SqlKind.Double => value.Bits is >= -MaxExactDouble and <= MaxExactDouble,
        _ => _kind.IsNumber() && value.Bits != OfNull,
    });

    public long Abbreviate(in SqlValue value) => value.IsNull ? OfNull : _ordersByBits ? value.Bits : AbbreviateOther(value);

    private static long OfDouble(double number)
    {
        // Adding zero turns -0 into 0. A negative number's magnitude bits order backwards.
        var bits = BitConverter.DoubleToInt64Bits(number + 0.0);
        return double.IsNaN(number) ? long.MaxValue : bits < 0 ? bits ^ long.MaxValue : bits;
    }

    private static long OfBytes(ReadOnlySpan<byte> bytes)
    {
        Span<byte> prefix = stackalloc byte[sizeof(long)];
        bytes[..Math.Min(bytes.Length, prefix.Length)].CopyTo(prefix);
        return Math.Max(BinaryPrimitives.ReadInt64BigEndian(prefix) ^ long.MinValue, OfNull + 1);
    }

    private long AbbreviateOther(in SqlValue value) => _kind switch
    {
        SqlKind.Double => OfDouble(value.Kind == SqlKind.Double ? value.AsDouble : value.Bits),
        SqlKind.Decimal => OfDecimal(value),
        SqlKind.Text => _ordersByCodeUnit ? OfText(value.AsText) : 0,
        SqlKind.Binary or SqlKind.Uuid => OfBytes(value.AsBytes),
        _ => value.Bits,
    };

    // The number cut to a fixed count of fraction digits, so that 1.5 and 1.50 agree.
    private long OfDecimal(in SqlValue value)
    {
        var shift = _fractionDigits - value.Scale;
        if (value.Reference is null && Math.Abs(shift) < PowersOfTen.Length)
        {
            var scaled = shift >= 0 ? Math.BigMul(value.Bits, PowersOfTen[shift]) : value.Bits / PowersOfTen[-shift];
            return Math.Max(long.CreateSaturating(scaled), OfNull + 1);
        }

        var power = BigInteger.Pow(10, Math.Abs(shift));
        return Math.Max(long.CreateSaturating(shift >= 0 ? value.Unscaled * power : value.Unscaled / power), OfNull + 1);
    }

    // The first eight bytes of a code in which a code unit takes one, two or three bytes, and order is kept.
    private long OfText(string value)
    {
        var text = _collation.IgnoresTrailingSpaces ? value.AsSpan().TrimEnd(' ') : value;
        var ignoresCase = _collation.IgnoresCase;
        var (prefix, freeBits) = (0UL, 64);
        for (var i = 0; i < text.Length && freeBits > 0; i++)
        {
            var unit = text[i];
            var (code, bits) = unit switch
            {
                >= 'a' and <= 'z' when ignoresCase => (unit - 32UL, 8),
                < '\u0080' => (unit, 8),
                _ when ignoresCase => (ulong.MaxValue, 64),
                < '\u4000' => (0x8000UL | unit, 16),
                _ => (0xC00000UL | unit, 24),
            };
            freeBits -= bits;
            prefix |= freeBits >= 0 ? code << freeBits : code >> -freeBits;
        }

        return Math.Max((long)prefix ^ long.MinValue, OfNull + 1);
    }
}
