using System.Text;

namespace Hsql.Storage.Cached.Keys;

/// <summary>Text and binary values as bytes that order as their code units do. No code is a prefix of another.</summary>
internal static class StringCode
{
    private const byte Start = 1;
    private const byte ThreeBytes = 0xC0;

    public static void WriteText(ReadOnlySpan<char> text, ref ByteBuffer buffer)
    {
        buffer.Add(Start);
        foreach (var unit in text)
        {
            if (unit < 0x7F)
            {
                buffer.Add((byte)(unit + 1));
            }
            else if (unit < 0x4000)
            {
                buffer.Add([(byte)(0x80 | (unit >> 8)), (byte)unit]);
            }
            else
            {
                buffer.Add([ThreeBytes, (byte)(unit >> 8), (byte)unit]);
            }
        }

        buffer.Add(0);
    }

    /// <summary>Takes one text's code off the front, and adds its characters to <paramref name="text"/> if that is given.</summary>
    public static void ReadText(ref ReadOnlySpan<byte> bytes, StringBuilder? text)
    {
        var at = 1;
        while (bytes[at] is not 0 and var first)
        {
            at += first < 0x80 ? 1 : first < ThreeBytes ? 2 : 3;
            text?.Append((char)(first < 0x80 ? first - 1 : ((first < ThreeBytes ? first & 0x3F : bytes[at - 2]) << 8) | bytes[at - 1]));
        }

        bytes = bytes[(at + 1)..];
    }

    /// <summary>A zero is written as 0 1, and the end as 0 0.</summary>
    public static void WriteBinary(ReadOnlySpan<byte> value, ref ByteBuffer buffer)
    {
        buffer.Add(Start);
        for (int zero; (zero = value.IndexOf((byte)0)) >= 0; value = value[(zero + 1)..])
        {
            buffer.Add(value[..(zero + 1)]);
            buffer.Add(1);
        }

        buffer.Add(value);
        buffer.Add([0, 0]);
    }

    public static void ReadBinary(ref ReadOnlySpan<byte> bytes, List<byte>? value)
    {
        bytes = bytes[1..];
        for (var isLast = false; !isLast;)
        {
            var zero = bytes.IndexOf((byte)0);
            isLast = bytes[zero + 1] == 0;
            value?.AddRange(bytes[..(isLast ? zero : zero + 1)]);
            bytes = bytes[(zero + 2)..];
        }
    }
}
