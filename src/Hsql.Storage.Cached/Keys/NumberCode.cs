using System.Numerics;

namespace Hsql.Storage.Cached.Keys;

/// <summary>A signed number in 1 to 9 bytes that order as it does. The first gives the sign and the length, and is never 0.</summary>
internal static class NumberCode
{
    private const int Zero = 0x80;

    public static void Write(long number, ref ByteBuffer buffer)
    {
        var size = (71 - BitOperations.LeadingZeroCount((ulong)(number < 0 ? ~number : number))) / 8;
        var bytes = buffer.Extend(size + 1);
        bytes[0] = (byte)(number < 0 ? Zero - 1 - size : Zero + size);
        for (var i = size; i > 0; i--, number >>= 8)
        {
            bytes[i] = (byte)number;
        }
    }

    public static long Read(scoped ref ReadOnlySpan<byte> bytes)
    {
        var (number, size) = bytes[0] < Zero ? (-1L, Zero - 1 - bytes[0]) : (0L, bytes[0] - Zero);
        foreach (var part in bytes.Slice(1, size))
        {
            number = (number << 8) | part;
        }

        bytes = bytes[(size + 1)..];
        return number;
    }

    /// <summary>Writes a DECIMAL exactly, and not in order: its scale, negated if its digits pass 64 bits, and the digits.</summary>
    public static void WriteDecimal(in SqlValue value, ref ByteBuffer buffer)
    {
        Write(value.Reference is null ? value.Scale : ~value.Scale, ref buffer);
        if (value.Reference is BigInteger digits)
        {
            var size = digits.GetByteCount();
            Write(size, ref buffer);
            digits.TryWriteBytes(buffer.Extend(size), out _);
        }
        else
        {
            Write(value.Bits, ref buffer);
        }
    }

    public static SqlValue ReadDecimal(scoped ref ReadOnlySpan<byte> bytes)
    {
        var scale = (int)Read(ref bytes);
        return scale >= 0
            ? SqlValue.FromUnscaled(Read(ref bytes), scale)
            : SqlValue.FromUnscaled(new BigInteger(ReadCounted(ref bytes)), ~scale);
    }

    /// <summary>Reads a length, and that many bytes.</summary>
    public static ReadOnlySpan<byte> ReadCounted(scoped ref ReadOnlySpan<byte> bytes)
    {
        var size = (int)Read(ref bytes);
        var counted = bytes[..size];
        bytes = bytes[size..];
        return counted;
    }
}
