using System.Buffers;
using System.Text;
using Hsql.Ado;
using Hsql.Files;

namespace Hsql.Storage.Text.Csv;

/// <summary>Reads a file's records in order, with their lines and bytes. It holds one block, or one record if that is longer.</summary>
internal sealed class RecordScanner : IDisposable
{
    public const int BlockSize = 1 << 16;

    // Room for a line ending, and for what a decoder has held back from the block before.
    private const int Slack = 8;

    private readonly IFile _file;
    private readonly string _fileName;
    private readonly Encoding _encoding;
    private readonly Decoder _decoder;
    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(BlockSize);
    private char[] _chars = ArrayPool<char>.Shared.Rent(2 * BlockSize);
    private long _readOffset;
    private bool _atEnd;
    private int _position;
    private int _length;
    private int _recordStart;
    private int _recordLength;

    // Zero where the characters in the buffer differ in width.
    private int _bytesPerChar;

    /// <summary>Starts at a byte offset, which is past any byte order mark and begins the given line.</summary>
    public RecordScanner(IFile file, string fileName, Encoding encoding, Dialect dialect, long offset, long line = 1)
    {
        (_file, _fileName, _encoding, _decoder) = (file, fileName, encoding, encoding.GetDecoder());
        (Dialect, _readOffset, NextOffset, NextLine) = (dialect, offset, offset, line);
    }

    /// <summary>It may change between records.</summary>
    public Dialect Dialect { get; set; }

    /// <summary>The columns that error messages name.</summary>
    public IReadOnlyList<ColumnSchema> Columns { get; init; } = [];

    /// <summary>The current record, without its line ending.</summary>
    public ReadOnlySpan<char> Record => _chars.AsSpan(_recordStart, _recordLength);

    public Extent Extent { get; private set; }

    /// <summary>The line on which the current record begins, counted from 1.</summary>
    public long Line { get; private set; }

    /// <summary>What follows the current record: empty only at the end of the file.</summary>
    public ReadOnlySpan<char> LineEnding => _chars.AsSpan((_recordStart + _recordLength).._position);

    public long NextOffset { get; private set; }

    public long NextLine { get; private set; }

    /// <summary>Moves to the next record, past any blank lines.</summary>
    public bool Next()
    {
        while (Move(quotesMatter: true))
        {
            if (!Dialect.IsBlank(Record))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves to the next physical line, even if it is blank or leaves a quote open.</summary>
    public bool NextPhysicalLine() => Move(quotesMatter: false);

    /// <summary>The current record's fields, or null where text follows a closing quote.</summary>
    public List<RawField>? Fields()
    {
        List<RawField> fields = [];
        return Dialect.TrySplit(Record, fields) ? fields : null;
    }

    public void Dispose()
    {
        if (_bytes.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_bytes);
            ArrayPool<char>.Shared.Return(_chars);
            (_bytes, _chars) = ([], []);
        }
    }

    private bool Move(bool quotesMatter)
    {
        while (true)
        {
            var text = _chars.AsSpan(_position, _length - _position);
            var spansLines = false;
            (int Index, int Start)? open = null;
            var end = quotesMatter ? Dialect.IndexOfRecordEnd(text, out spansLines, out open) : Dialect.IndexOfLineEnd(text);
            if ((end < 0 ? text.Length : end) > Dialect.MaxRecordLength || (_atEnd && open is not null))
            {
                throw Endless(text, open);
            }

            // A carriage return that ends the buffer may be half of a line ending.
            if (!_atEnd && (end < 0 || end == text.Length - 1))
            {
                Fill();
                continue;
            }

            if (text.IsEmpty)
            {
                return false;
            }

            var ending = end < 0 ? 0 : text[end..] is ['\r', '\n', ..] ? 2 : 1;
            var record = end < 0 ? text : text[..end];
            (_recordStart, _recordLength) = (_position, record.Length);
            (Extent, Line) = (new(NextOffset, ByteCount(record)), NextLine);
            NextOffset = Extent.End + ByteCount(text.Slice(record.Length, ending));
            NextLine += spansLines ? 1 + Dialect.CountLineEnds(record) : 1;
            _position += record.Length + ending;
            return true;
        }
    }

    private int ByteCount(ReadOnlySpan<char> text) => _bytesPerChar > 0 ? text.Length * _bytesPerChar : _encoding.GetByteCount(text);

    // At least doubles the unread text, so that searching a long record again after each call stays linear.
    private void Fill()
    {
        var unread = _chars.AsSpan(_position, _length - _position);
        var wanted = Math.Min(2 * unread.Length, Dialect.MaxRecordLength + Slack);
        var old = _chars;
        _chars = wanted + BlockSize + Slack > old.Length ? ArrayPool<char>.Shared.Rent(wanted + BlockSize + Slack) : old;
        unread.CopyTo(_chars);
        if (old != _chars)
        {
            ArrayPool<char>.Shared.Return(old);
        }

        (_position, _length, _recordStart, _recordLength) = (0, unread.Length, 0, 0);
        do
        {
            DecodeBlock();
        }
        while (!_atEnd && _length < wanted);

        _length -= _atEnd && _chars.AsSpan(0, _length).EndsWith(Dialect.ControlZ) ? 1 : 0;
        _bytesPerChar = _encoding is UnicodeEncoding ? 2
            : _encoding.IsSingleByte || (_encoding is UTF8Encoding && Ascii.IsValid(_chars.AsSpan(0, _length))) ? 1
            : 0;
    }

    private void DecodeBlock()
    {
        var read = _file.Read(_readOffset, _bytes.AsSpan(0, BlockSize));
        _atEnd = read < BlockSize;
        try
        {
            _length += _decoder.GetChars(_bytes.AsSpan(0, read), _chars.AsSpan(_length), flush: _atEnd);
            _readOffset += read;
        }
        catch (DecoderFallbackException error)
        {
            var line = TextEncodings.LineAt(_file, _encoding, _readOffset + error.Index);
            throw CsvErrors.Undecodable(CsvErrors.Place(_fileName, line), _encoding, error);
        }
    }

    private HsqlException Endless(ReadOnlySpan<char> text, (int Index, int Start)? open)
    {
        const string Limit = "the limit of 16,777,216 characters for a record";
        if (open is not var (index, start))
        {
            return SqlError.LimitExceeded.With($"{CsvErrors.Place(_fileName, NextLine)}: {CsvErrors.Show(text)} goes on past {Limit}.");
        }

        var place = $"{CsvErrors.Place(_fileName, NextLine + Dialect.CountLineEnds(text[..start]))}, {CsvErrors.Column(Columns, index)}";
        var problem = $"the quote that begins {CsvErrors.Show(text[start..])} is not closed";
        const string Advice = "If quotes are ordinary characters in this file, add the option quoted=false.";
        return text.Length > Dialect.MaxRecordLength
            ? SqlError.LimitExceeded.With($"{place}: {problem} within {Limit}. {Advice}")
            : CsvErrors.Malformed(place, $"{problem}. {Advice}");
    }
}
