using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Text;

namespace Hsql.Engine.Interop;

/// <summary>Reads HSQLDB's binary values: big-endian numbers and counted bytes. In a row, each follows a byte that is 0 for NULL.</summary>
[Experimental("HSQL001")]
public ref struct FieldReader(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;

    /// <summary>The bytes that are left.</summary>
    public readonly int Remaining => _rest.Length;

    /// <summary>Two bytes.</summary>
    public short Int16() => BinaryPrimitives.ReadInt16BigEndian(Take(sizeof(short)));

    /// <summary>Four bytes.</summary>
    public int Int32() => BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int)));

    /// <summary>One byte, 0 or 1.</summary>
    public bool Flag() => Take(1)[0] switch
    {
        0 => false,
        1 => true,
        var other => throw SqlError.DamagedFile.With($"A byte that must be 0 or 1 is {other}."),
    };

    /// <summary>Java's UTF-8 spells each UTF-16 unit by itself, and NUL in two bytes.</summary>
    public string Text()
    {
        var bytes = Counted();
        if (Ascii.IsValid(bytes))
        {
            return Encoding.ASCII.GetString(bytes);
        }

        var text = new StringBuilder(bytes.Length);
        while (!bytes.IsEmpty)
        {
            var (unit, length) = bytes switch
            {
                [< 0x80 and var a, ..] => (a, 1),
                [>= 0xC0 and < 0xE0 and var a, >= 0x80 and < 0xC0 and var b, ..] => (((a & 0x1F) << 6) | (b & 0x3F), 2),
                [>= 0xE0 and < 0xF0 and var a, >= 0x80 and < 0xC0 and var b, >= 0x80 and < 0xC0 and var c, ..] =>
                    (((a & 0x0F) << 12) | ((b & 0x3F) << 6) | (c & 0x3F), 3),
                _ => throw SqlError.DamagedFile.With("A text is not in Java's UTF-8."),
            };
            text.Append((char)unit);
            bytes = bytes[length..];
        }

        return text.ToString();
    }

    /// <summary>Fills a row.</summary>
    public void Row(SqlKind[] kinds, JavaTime time, Span<SqlValue> row)
    {
        for (var i = 0; i < kinds.Length; i++)
        {
            row[i] = Flag() ? Value(kinds[i], time) : default;
        }
    }

    /// <summary>A value that is not NULL.</summary>
    public SqlValue Value(SqlKind kind, JavaTime time) => kind switch
    {
        SqlKind.Boolean => SqlValue.From(Flag()),
        SqlKind.TinyInt or SqlKind.SmallInt => SqlConvert.To(SqlValue.From(Int16()), kind),
        SqlKind.Integer => SqlValue.From(Int32()),
        SqlKind.BigInt or SqlKind.Double => new(kind, Int64()),
        SqlKind.Decimal => Number(),
        SqlKind.Text => SqlValue.From(Text()),
        SqlKind.Binary => SqlValue.From(Counted().ToArray()),
        SqlKind.Date => time.Date(Int64()),
        SqlKind.Time => time.Time(Int64()),
        SqlKind.Timestamp => time.Timestamp(Int64(), Int32()),
        _ => throw SqlError.DamagedFile.With($"HSQLDB 1.8 has no type {SqlType.Of(kind)}."),
    };

    private SqlValue Number()
    {
        var digits = Counted();
        var scale = Int32();
        if (scale > ValueLimits.MaxDecimalDigits || (digits.Length * Math.Log10(256)) - Math.Min(scale, 0) > ValueLimits.MaxDecimalDigits)
        {
            throw SqlError.LimitExceeded.With($"A DECIMAL has more than {ValueLimits.MaxDecimalDigits} digits.");
        }

        var unscaled = new BigInteger(digits, isUnsigned: false, isBigEndian: true);
        return scale >= 0 ? SqlValue.FromUnscaled(unscaled, scale) : SqlValue.FromUnscaled(unscaled * BigInteger.Pow(10, -scale), 0);
    }

    private long Int64() => BinaryPrimitives.ReadInt64BigEndian(Take(sizeof(long)));

    private ReadOnlySpan<byte> Counted()
    {
        var bytes = Take(Int32());
        ValueLimits.CheckLength(bytes.Length);
        return bytes;
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        if ((uint)count > (uint)_rest.Length)
        {
            throw SqlError.DamagedFile.With($"A value of {count} bytes does not fit in its record.");
        }

        var taken = _rest[..count];
        _rest = _rest[count..];
        return taken;
    }
}
