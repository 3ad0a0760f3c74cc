using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Hsql.Ado;
using Hsql.Files;

namespace Hsql.Storage.Text.Csv;

/// <summary>Looks up and detects encodings. Each one it gives throws on what it cannot convert.</summary>
internal static class TextEncodings
{
    private const int BlockSize = 1 << 16;

    public static Encoding Utf8Strict { get; } = new UTF8Encoding(true, true);

    private static readonly Encoding Utf16Little = new UnicodeEncoding(false, true, true);
    private static readonly Encoding Utf16Big = new UnicodeEncoding(true, true, true);
    private static readonly Encoding Utf32Little = new UTF32Encoding(false, true, true);
    private static readonly Encoding Utf32Big = new UTF32Encoding(true, true, true);

    // UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
    private static readonly Encoding[] Marked = [Utf8Strict, Utf32Little, Utf32Big, Utf16Little, Utf16Big];

    /// <summary>The encoding with this name in Java or .NET.</summary>
    public static Encoding Find(string name)
    {
        var key = Key(name);
        var encoding = key switch
        {
            "UTF8" => Utf8Strict,
            "UTF16" or "UTF16LE" or "UNICODE" or "UNICODELITTLE" or "UNICODELITTLEUNMARKED" => Utf16Little,
            "UTF16BE" or "UNICODEBIG" or "UNICODEBIGUNMARKED" => Utf16Big,
            "UTF32" or "UTF32LE" => Utf32Little,
            "UTF32BE" => Utf32Big,
            _ => FindLegacy(name) ?? FindLegacy(FromJava(key)),
        };

        // A record is decoded on its own, so its meaning may not depend on the bytes before it.
        return encoding is null || encoding.CodePage is (>= 50220 and <= 50229) or 52936 or (>= 57002 and <= 57011)
            ? throw SqlError.InvalidArgument.With(
                $"The encoding {CsvErrors.Show(name)} is {(encoding is null ? "unknown" : "stateful, which a text file cannot be")}. "
                + "Use one such as UTF-8, UTF-16, windows-1252 or ISO-8859-1.")
            : encoding;
    }

    /// <summary>Whether the name leaves the byte order to a mark at the start of the file.</summary>
    public static bool NeedsMark(string? name) =>
        name is not null && Key(name) is "UTF16" or "UTF32" or "UNICODE" or "UNICODELITTLE" or "UNICODEBIG";

    /// <summary>The encoding whose byte order mark the bytes begin with.</summary>
    public static Encoding? MarkedBy(ReadOnlySpan<byte> start)
    {
        foreach (var encoding in Marked)
        {
            if (start.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        return null;
    }

    /// <summary>A file's encoding and the length of its byte order mark. <paramref name="name"/> is the option, if given.</summary>
    public static (Encoding Encoding, int BomLength) Detect(IFile file, string fileName, string? name)
    {
        var block = new byte[BlockSize];
        var start = block.AsSpan(0, file.Read(0, block));
        var named = name is null ? null : Find(name);
        var eitherOrder = name is not null && Key(name) is "UTF16" or "UTF32" or "UNICODE";
        if (MarkedBy(start) is { } marked)
        {
            return named is null || named.CodePage == marked.CodePage || (eitherOrder && named.GetType() == marked.GetType())
                ? (marked, marked.Preamble.Length)
                : throw CsvErrors.Malformed(
                    CsvErrors.Place(fileName, 1),
                    $"the file begins with the byte order mark of {marked.WebName}, but the option says encoding={name}. Leave it out.");
        }

        return named switch
        {
            null => (GuessUtf16(start) ?? GuessUtf8OrWindows(file, fileName, block), 0),
            UnicodeEncoding when eitherOrder => (GuessUtf16(start) ?? named, 0),
            UTF32Encoding when eitherOrder && start is [0, 0, ..] => (Utf32Big, 0),
            _ => (named, 0),
        };
    }

    /// <summary>Whether some bytes form a character of several bytes in UTF-8.</summary>
    public static bool HasUtf8Sequence(ReadOnlySpan<byte> bytes)
    {
        while (bytes.IndexOfAnyInRange((byte)0xC2, (byte)0xF4) is >= 0 and var lead)
        {
            if (Rune.DecodeFromUtf8(bytes[lead..], out _, out _) == OperationStatus.Done)
            {
                return true;
            }

            bytes = bytes[(lead + 1)..];
        }

        return false;
    }

    /// <summary>The line that holds a byte. It reads the file up to there, so it is for error messages.</summary>
    public static long LineAt(IFile file, Encoding encoding, long offset)
    {
        var decoder = encoding.GetDecoder();
        decoder.Fallback = DecoderFallback.ReplacementFallback;
        var (bytes, chars) = (new byte[BlockSize], new char[encoding.GetMaxCharCount(BlockSize)]);
        var (line, previous) = (1L, '\0');
        for (long position = 0; position < offset; position += BlockSize)
        {
            var read = file.Read(position, bytes.AsSpan(0, (int)Math.Min(BlockSize, offset - position)));
            foreach (var character in chars.AsSpan(0, decoder.GetChars(bytes.AsSpan(0, read), chars, flush: false)))
            {
                line += character == '\r' || (character == '\n' && previous != '\r') ? 1 : 0;
                previous = character;
            }
        }

        return line;
    }

    private static string Key(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();

    private static string FromJava(string key) => key switch
    {
        "SJIS" or "MS932" or "CP932" or "WINDOWS31J" => "shift_jis",
        "MS936" or "CP936" => "gbk",
        "MS949" or "CP949" => "ks_c_5601-1987",
        "MS950" or "CP950" => "big5",
        "MS874" or "CP874" or "TIS620" => "windows-874",
        "MACROMAN" => "macintosh",
        ['C', 'P', '1', '2', '5', _] => $"windows-{key[2..]}",
        ['C', 'P', .. var number] => $"ibm{number}",
        ['I', 'S', 'O', '8', '8', '5', '9', .. var part] => $"iso-8859-{part}",
        ['8', '8', '5', '9', .. var part] => $"iso-8859-{part}",
        ['E', 'U', 'C', .. var country] => $"euc-{country}",
        ['K', 'O', 'I', '8', .. var country] => $"koi8-{country}",
        _ => key,
    };

    private static Encoding? FindLegacy(string name)
    {
        try
        {
            var (encoder, decoder) = (EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
            return CodePagesEncodingProvider.Instance.GetEncoding(name, encoder, decoder) ?? Encoding.GetEncoding(name, encoder, decoder);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    // Separators, digits and line endings are ASCII, so UTF-16 has zeros on one side of its units even in other scripts.
    private static Encoding? GuessUtf16(ReadOnlySpan<byte> start)
    {
        if (start.Length % 2 != 0 || !start.Contains((byte)0))
        {
            return null;
        }

        var (little, big, lineEndings) = (0, 0, 0);
        for (var i = 0; i < start.Length; i += 2)
        {
            little += start[i + 1] == 0 ? 1 : 0;
            big += start[i] == 0 ? 1 : 0;
            lineEndings += (start[i], start[i + 1]) is (0, 10 or 13) or (10 or 13, 0) ? 1 : 0;
        }

        var (most, fewest) = (Math.Max(little, big), Math.Min(little, big));
        var likely = most > 2 * fewest && (most * 4 >= start.Length || (lineEndings > 1 && most * 200 >= start.Length));
        return !likely ? null : little > big ? Utf16Little : Utf16Big;
    }

    private static Encoding GuessUtf8OrWindows(IFile file, string fileName, byte[] block)
    {
        var (firstInvalid, hasSequence) = (-1L, false);
        for (long position = 0; file.Read(position, block) is > 0 and var read;)
        {
            // A character that the block may have cut is left for the next one.
            var cut = read == block.Length ? block.AsSpan(^3).LastIndexOfAnyInRange((byte)0xC0, (byte)0xFF) : -1;
            var bytes = block.AsSpan(0, cut < 0 ? read : read - 3 + cut);
            if (bytes.IndexOf((byte)0) is >= 0 and var zero)
            {
                throw Unclear(position + zero, "there is a NUL byte, so this is not text in an encoding that can be detected");
            }

            hasSequence = hasSequence || HasUtf8Sequence(bytes);
            if (firstInvalid < 0 && !Utf8.IsValid(bytes))
            {
                Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
                firstInvalid = position + valid;
            }

            position += bytes.Length;
        }

        return firstInvalid < 0 ? Utf8Strict
            : hasSequence ? throw Unclear(firstInvalid, "there are bytes that are not valid UTF-8, though other text in the file is UTF-8")
            : Find("windows-1252");

        HsqlException Unclear(long offset, string problem) => CsvErrors.Malformed(
            CsvErrors.Place(fileName, LineAt(file, Encoding.Latin1, offset)),
            $"{problem}. Repair the file, or name its encoding with the option encoding.");
    }
}
