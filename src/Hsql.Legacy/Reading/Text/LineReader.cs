using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Hsql.Ado;
using Hsql.Legacy.Reading.Files;
using Hsql.Sql;

namespace Hsql.Legacy.Reading.Text;

internal enum LineEnd
{
    Break,
    EndOfFile,

    /// <summary>A run of NUL bytes, which a file system leaves where a crash lost its writes.</summary>
    Gap,

    /// <summary>The line is over the limit, and its text is left out.</summary>
    TooLong,
}

/// <summary>Reads the lines of a text script or a log, and decodes their <c>\uXXXX</c>.</summary>
internal sealed class LineReader(Part part)
{
    private static readonly SearchValues<byte> Ends = SearchValues.Create("\r\n\0"u8);

    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;
    private long _offset;
    private long _line;
    private long _nextLine = 1;

    public Place Place => Place.Line(part.Name, _line);

    public LineEnd End { get; private set; }

    /// <summary>Whether nothing follows the current line.</summary>
    public bool IsLast => Peek() < 0;

    public static HsqlException TooLong() => SqlError.LimitExceeded.With($"The line is over the limit of {SqlLimits.MaxLength} bytes.");

    /// <summary>Null at the end of the file.</summary>
    public string? Next()
    {
        if (IsLast)
        {
            return null;
        }

        _line = _nextLine;
        var (searched, isTooLong) = (0, false);
        int found;
        while ((found = _buffer.AsSpan((_start + searched).._end).IndexOfAny(Ends)) < 0)
        {
            if (isTooLong |= _end - _start > SqlLimits.MaxLength)
            {
                _start = _end;
            }

            searched = _end - _start;
            if (!Fill())
            {
                break;
            }
        }

        var length = searched + Math.Max(found, 0);
        var text = isTooLong ? "" : Decode(_buffer.AsSpan(_start, length));
        _start += length;
        var end = TakeEnd();
        End = isTooLong ? LineEnd.TooLong : end;
        return text;
    }

    // HSQLDB writes ASCII, and reads what an editor added in the platform's encoding.
    private static string Decode(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes.StartsWith(Encoding.UTF8.Preamble) ? bytes[Encoding.UTF8.Preamble.Length..] : bytes;
        var text = (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
        return bytes.IndexOf("\\u"u8) < 0 ? text : Unescape(text);
    }

    private static string Unescape(ReadOnlySpan<char> rest)
    {
        var text = new StringBuilder(rest.Length);
        while (rest.IndexOf("\\u") is >= 0 and var at && at + 6 <= rest.Length)
        {
            var isEscape = ushort.TryParse(rest.Slice(at + 2, 4), NumberStyles.AllowHexSpecifier, null, out var unit);
            text.Append(rest[..at]).Append(isEscape ? (char)unit : '\\');
            rest = rest[(at + (isEscape ? 6 : 1))..];
        }

        return text.Append(rest).ToString();
    }

    private LineEnd TakeEnd()
    {
        var first = Peek();
        if (first < 0)
        {
            return LineEnd.EndOfFile;
        }

        if (first == 0)
        {
            while (Peek() == 0)
            {
                _start = _buffer.AsSpan(_start.._end).IndexOfAnyExcept((byte)0) is >= 0 and var run ? _start + run : _end;
            }

            return LineEnd.Gap;
        }

        _start++;
        if (first == '\r' && Peek() == '\n')
        {
            _start++;
        }

        _nextLine++;
        return LineEnd.Break;
    }

    private int Peek() => _start < _end || Fill() ? _buffer[_start] : -1;

    private bool Fill()
    {
        var kept = _buffer.AsSpan(_start.._end);
        if (kept.Length == _buffer.Length)
        {
            _buffer = new byte[Math.Min(2 * kept.Length, SqlLimits.MaxLength + 1)];
        }

        kept.CopyTo(_buffer);
        var count = part.Read(_offset, _buffer.AsSpan(kept.Length));
        (_start, _end, _offset) = (0, kept.Length + count, _offset + count);
        return count > 0;
    }
}
