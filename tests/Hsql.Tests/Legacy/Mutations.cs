using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace Hsql.Tests.Legacy;

/// <summary>Random damage to a file.</summary>
internal static partial class Mutations
{
    private static readonly int[] Extremes = [0, 1, -1, 8, 32, 65_536, 1 << 24, 1 << 30, int.MaxValue, int.MaxValue - 7, int.MinValue];

    private static readonly string[] Words =
        ["", "0", "-1", "2147483647", "9223372036854775808", "1E999999999", "NULL", "''", "\"", "(", "\\u", "\\u0000", "/*C9*/", "\n"];

    /// <summary>One to three changes.</summary>
    public static byte[] Apply(byte[] bytes, Random random)
    {
        for (var left = random.Next(3) == 0 ? random.Next(2, 4) : 1; left > 0 && bytes.Length > 4; left--)
        {
            bytes = ApplyOne([.. bytes], random);
        }

        return bytes;
    }

    private static byte[] ApplyOne(byte[] bytes, Random random)
    {
        // The padding of a .data file would take most of the changes.
        var used = Math.Clamp(bytes.AsSpan().LastIndexOfAnyExcept((byte)0), 1, bytes.Length - 4);
        var (at, other) = (random.Next(used), random.Next(used));
        var end = Math.Min(bytes.Length, at + random.Next(1, 80));
        switch (random.Next(9))
        {
            case 0:
                bytes[at] ^= (byte)(1 << random.Next(8));
                return bytes;
            case 1:
                return bytes[..at];
            case 2:
                return [.. bytes[..at], .. bytes[end..]];
            case 3:
                return [.. bytes[..other], .. bytes[at..end], .. bytes[other..]];
            case 4:
                bytes.AsSpan(at..end).Clear();
                return bytes;
            case 5 or 6:
                // Lengths and pointers are small numbers, so they start with zeros.
                at += Math.Max(0, bytes.AsSpan(at, used - at).IndexOf("\0\0"u8));
                var number = random.Next(3) == 0 ? other : Extremes[random.Next(Extremes.Length)];
                BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(at), number);
                return bytes;
            default:
                var text = Encoding.Latin1.GetString(bytes);
                var word = Word().Match(text, at);
                var replacement = random.Next(3) == 0 ? Word().Match(text, other).Value : Words[random.Next(Words.Length)];
                return Encoding.Latin1.GetBytes(text.Remove(word.Index, word.Length).Insert(word.Index, replacement));
        }
    }

    [GeneratedRegex(@"(?<![A-Za-z0-9_])[A-Za-z0-9_]+")]
    private static partial Regex Word();
}
