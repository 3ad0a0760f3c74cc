using System.Text;
using Hsql.Cli.Transfer.Model;

namespace Hsql.Cli.Transfer.Csv;

/// <summary>Reads back what a transfer wrote. READ_CSV would drop rows of only NULLs, and guess at titles and totals.</summary>
internal static class CsvRecords
{
    private static readonly UTF8Encoding Strict = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <summary>Each record with its first line, in one list that is used again. An empty field without quotes is null.</summary>
    public static IEnumerable<(long Line, List<string?> Fields)> Read(string path)
    {
        using var reader = new StreamReader(path, Strict, detectEncodingFromByteOrderMarks: true, 1 << 16);
        List<string?> fields = [];
        var text = new StringBuilder();
        for (var line = 1L; ;)
        {
            var first = line;
            try
            {
                if (!ReadRecord(reader, fields, text, ref line))
                {
                    break;
                }
            }
            catch (Exception error) when (error is FormatException or DecoderFallbackException)
            {
                throw Job.Failure($"{path}, line {first}: {(error is FormatException ? error.Message : "The file is not UTF-8.")}");
            }

            yield return (first, fields);
        }
    }

    private static bool ReadRecord(StreamReader reader, List<string?> fields, StringBuilder text, ref long line)
    {
        fields.Clear();
        var next = reader.Read();
        if (next < 0)
        {
            return false;
        }

        for (; ; next = reader.Read())
        {
            var isQuoted = next == '"';
            text.Clear();
            next = isQuoted ? ReadQuoted(reader, text, ref line) : next;
            for (; next is not (',' or '\r' or '\n' or < 0); next = reader.Read())
            {
                text.Append(isQuoted ? throw new FormatException("Text follows a closing quote.") : (char)next);
            }

            fields.Add(isQuoted || text.Length > 0 ? text.ToString() : null);
            if (next != ',')
            {
                _ = next == '\r' && reader.Peek() == '\n' ? reader.Read() : 0;
                line++;
                return true;
            }
        }
    }

    // Gives the character after the closing quote.
    private static int ReadQuoted(StreamReader reader, StringBuilder text, ref long line)
    {
        while (reader.Read() is >= 0 and var next && text.Length <= ValueLimits.MaxLength * 2L)
        {
            if (next == '"' && reader.Read() is not '"' and var after)
            {
                return after;
            }

            line += next == '\n' ? 1 : 0;
            text.Append((char)next);
        }

        throw new FormatException("A quote is never closed.");
    }
}
