using System.Buffers.Binary;
using System.Numerics;
using Hsql.Storage.Memory.Rows;

namespace Hsql.Storage.Memory.Indexes;

/// <summary>Spells text keys and keys of several columns as bytes in the same order. Equal keys get the same bytes.</summary>
/// <remarks>
/// No column's code is a prefix of another. A code is not whole if it stops early: for its length, or at a value that it cannot tell from
/// others. The bytes so far decide that, so keys that agree up to there stop together.
/// </remarks>
internal sealed class KeyCode(ColumnFormat[] formats)
{
    /// <summary>The bytes that a buffer for a code needs.</summary>
    public const int Room = MaxLength + 16;

    private const int MaxLength = 112;
    private const byte NullText = 0;
    private const byte EndOfText = 1;
    private const int FirstUnit = 2;

    /// <summary>The first eight bytes, filled up with zeros, as a number in the same order.</summary>
    public static long Abbreviate(ReadOnlySpan<byte> code)
    {
        if (code.Length >= sizeof(long))
        {
            return BinaryPrimitives.ReadInt64BigEndian(code) ^ long.MinValue;
        }

        var bits = 0L;
        for (var i = 0; i < code.Length; i++)
        {
            bits |= (long)code[i] << (56 - (8 * i));
        }

        return bits ^ long.MinValue;
    }

    /// <summary>The abbreviation of a code with <paramref name="bytes"/> put before it.</summary>
    public static long Prepend(ReadOnlySpan<byte> bytes, long abbreviation) => bytes.IsEmpty
        ? abbreviation
        : Abbreviate(bytes) | (bytes.Length < sizeof(long) ? (abbreviation ^ long.MinValue) >>> (8 * bytes.Length) : 0);

    /// <summary>Writes the code of a key's first columns, and returns its length.</summary>
    public int Write(ReadOnlySpan<SqlValue> key, Span<byte> code, out bool isWhole)
    {
        var length = 0;
        isWhole = true;
        for (var i = 0; isWhole && i < key.Length; i++)
        {
            var format = formats[i];
            if (length >= MaxLength || !format.Abbreviator.Accepts(key[i]))
            {
                isWhole = false;
            }
            else if (format.Kind != SqlKind.Text)
            {
                var number = format.Abbreviator.Abbreviate(key[i]);
                length += WriteNumber(number, code[length..]);
                isWhole = format.Abbreviator.IsExact(number);
            }
            else if (key[i].IsNull)
            {
                code[length++] = NullText;
            }
            else
            {
                length = WriteText(key[i].AsText, format.Collation, code, length, out isWhole);
            }
        }

        return length;
    }

    // The sign and the count of significant bytes, then those bytes.
    private static int WriteNumber(long number, Span<byte> code)
    {
        var count = (71 - BitOperations.LeadingZeroCount((ulong)(number < 0 ? ~number : number))) >> 3;
        code[0] = (byte)(number < 0 ? 0x7F - count : 0x80 + count);
        BinaryPrimitives.WriteInt64BigEndian(code[1..], number << (64 - (8 * count)));
        return 1 + count;
    }

    // A code unit takes one, two or three bytes.
    private static int WriteText(ReadOnlySpan<char> text, Collation collation, Span<byte> code, int length, out bool isWhole)
    {
        var ignoresCase = collation.IgnoresCase;
        isWhole = collation.Language is null;
        foreach (var unit in !isWhole ? [] : collation.IgnoresTrailingSpaces ? text.TrimEnd(' ') : text)
        {
            if (unit < 0x80 - FirstUnit)
            {
                code[length++] = (byte)(unit + (ignoresCase && char.IsAsciiLetterLower(unit) ? FirstUnit - 32 : FirstUnit));
            }
            else if (ignoresCase)
            {
                code[length] = byte.MaxValue;
                isWhole = false;
                return length + 1;
            }
            else
            {
                code[length] = 0xC0;
                length += unit < 0x4000 ? 0 : 1;
                BinaryPrimitives.WriteUInt16BigEndian(code[length..], unit < 0x4000 ? (ushort)(0x8000 | unit) : unit);
                length += 2;
            }

            if (length >= MaxLength)
            {
                isWhole = false;
                return length;
            }
        }

        code[length] = EndOfText;
        return length + 1;
    }
}
