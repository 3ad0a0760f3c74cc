using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Hsql.Remote.Protocol;

/// <summary>Builds a message in a buffer that it reuses. Numbers are big-endian.</summary>
[Experimental("HSQL001")]
public sealed class MessageWriter
{
    private const int SmallSize = 4096;
    private const int LargestKept = 1 << 20;

    private byte[] _bytes = new byte[SmallSize];

    /// <summary>The bytes written. Setting it drops those after.</summary>
    public int Length { get; set; }

    /// <summary>What has been written.</summary>
    public ReadOnlyMemory<byte> Written => _bytes.AsMemory(0, Length);

    /// <summary>Forgets all, and gives up a large buffer.</summary>
    public void Clear() => (Length, _bytes) = (0, _bytes.Length > LargestKept ? new byte[SmallSize] : _bytes);

    /// <summary>Writes a header, and returns what <see cref="End"/> takes.</summary>
    public int Begin(MessageKind kind, long key = 0)
    {
        var start = Reserve();
        Int32((int)kind);
        Int64(key);
        return start;
    }

    /// <summary>Fills in a message's length.</summary>
    public void End(int start) => Patch(start, Length - start);

    /// <summary>Leaves room for a number, and returns what <see cref="Patch"/> takes.</summary>
    public int Reserve()
    {
        Int32(0);
        return Length - sizeof(int);
    }

    /// <summary>Fills in a number.</summary>
    public void Patch(int offset, int value) => BinaryPrimitives.WriteInt32BigEndian(_bytes.AsSpan(offset), value);

    /// <summary>One byte.</summary>
    public void Byte(byte value) => Take(1)[0] = value;

    /// <summary>One byte, 1 or 0.</summary>
    public void Flag(bool value) => Byte(value ? (byte)1 : (byte)0);

    /// <summary>Two bytes.</summary>
    public void Int16(short value) => BinaryPrimitives.WriteInt16BigEndian(Take(sizeof(short)), value);

    /// <summary>Four bytes.</summary>
    public void Int32(int value) => BinaryPrimitives.WriteInt32BigEndian(Take(sizeof(int)), value);

    /// <summary>Eight bytes.</summary>
    public void Int64(long value) => BinaryPrimitives.WriteInt64BigEndian(Take(sizeof(long)), value);

    /// <summary>Bytes after their number.</summary>
    public void Bytes(ReadOnlySpan<byte> value)
    {
        Int32(value.Length);
        value.CopyTo(Take(value.Length));
    }

    /// <summary>Java's form of UTF-8 after its length: each code unit by itself, and NUL as two bytes. Any string survives it.</summary>
    public void Text(ReadOnlySpan<char> value)
    {
        if (!value.ContainsAnyExceptInRange('\u0001', '\u007F'))
        {
            Int32(value.Length);
            Encoding.ASCII.GetBytes(value, Take(value.Length));
            return;
        }

        var start = Reserve();
        foreach (var unit in value)
        {
            var bytes = Take(unit is > '\0' and < '\u0080' ? 1 : unit < '\u0800' ? 2 : 3);
            for (var i = 0; i < bytes.Length; i++)
            {
                bytes[^(i + 1)] = (byte)(0x80 | ((unit >> (6 * i)) & 0x3F));
            }

            bytes[0] = (byte)(bytes.Length switch { 1 => unit, 2 => 0xC0 | (unit >> 6), _ => 0xE0 | (unit >> 12) });
        }

        Patch(start, Length - start - sizeof(int));
    }

    private Span<byte> Take(int count)
    {
        if (count > _bytes.Length - Length)
        {
            var needed = (long)Length + count;
            Array.Resize(ref _bytes, needed <= Array.MaxLength
                ? (int)Math.Min(Math.Max(needed, 2L * _bytes.Length), Array.MaxLength)
                : throw SqlError.LimitExceeded.With("A message cannot be longer than 2 GB."));
        }

        Length += count;
        return _bytes.AsSpan(Length - count, count);
    }
}
