using System.Buffers;
using System.Text;
using Hsql.Files;

namespace Hsql.Storage.Text.Csv;

/// <summary>One file's settled format for one list of columns. Threads may share it.</summary>
/// <remarks>Decoding an encoded row gives that row, alone or inside a file. A row for which it would not cannot be encoded.</remarks>
internal sealed class CsvCodec
{
    private const int StackChars = 512;
    private const int StackFields = 64;

    private readonly string _fileName;
    private readonly IReadOnlyList<ColumnSchema> _columns;
    private readonly FileHead _head;
    private readonly Dialect _dialect;
    private readonly RecordParser _parser;
    private readonly RecordWriter _writer;
    private readonly bool _extendsAscii;

    private CsvCodec(string fileName, CsvOptions options, IReadOnlyList<ColumnSchema> columns, FileHead head)
    {
        (_fileName, _columns, _head) = (fileName, columns, head);
        Options = options with { FieldSeparator = options.FieldSeparator ?? head.Separator };
        NewLine = head.Encoding.GetBytes(head.NewLine);
        _dialect = Dialect.For(Options, columns);
        _parser = new(fileName, _dialect, Options, columns);
        var guessed = options.Encoding is null && TextEncodings.MarkedBy(head.Bytes) is null;
        _writer = new(fileName, _dialect, Options, columns, head.Encoding, guessed);
        _extendsAscii = head.Encoding.CodePage is 65001 or 20127 or (>= 1250 and <= 1258) or (>= 28591 and <= 28605);
    }

    public CsvOptions Options { get; }

    public string EncodingName => _head.Encoding.WebName;

    public string? Header => _head.Header;

    /// <summary>The byte order mark, skipped lines and header as the file has them. Every line has its ending.</summary>
    public ReadOnlyMemory<byte> Preamble => _head.Bytes;

    public ReadOnlyMemory<byte> NewLine { get; }

    /// <summary>Settles the format of a file. A missing or empty one gets the format of a new file.</summary>
    public static CsvCodec Detect(IFile? file, string fileName, CsvOptions options, IReadOnlyList<ColumnSchema> columns)
    {
        var codec = new CsvCodec(fileName, options, columns, FileHead.Read(file, fileName, options, columns));
        return options.IgnoreFirst == true && codec.Header is null
            ? codec.WithHeader(codec._writer.Header(columns.Select(column => new RawField(column.Name, IsQuoted: false))))
            : codec;
    }

    public static CsvCodec Restore(BinaryReader reader, string fileName, CsvOptions options, IReadOnlyList<ColumnSchema> columns) =>
        new(fileName, options, columns, FileHead.Restore(reader, fileName));

    /// <summary>Writes what <see cref="Detect"/> found in the file.</summary>
    public void Save(BinaryWriter writer) => _head.Save(writer);

    public CsvCodec WithHeader(string header) => Options.IgnoreFirst == true
        ? WithHeader(_writer.Verbatim(header))
        : throw SqlError.InvalidArgument.With($"File {_fileName} can have a header only with the option ignore_first=true.");

    /// <summary>The format for other columns. Each source is a column's old position, or -1 for a new column.</summary>
    public CsvCodec Reshape(IReadOnlyList<ColumnSchema> columns, IReadOnlyList<int> sources)
    {
        var codec = new CsvCodec(_fileName, Options, columns, _head);
        if (Header is not { } header)
        {
            return codec;
        }

        // A header is never checked, so it may lack fields or go wrong half way.
        List<RawField> old = [];
        _ = _dialect.TrySplit(header, old);
        return codec.WithHeader(codec._writer.Header(
            sources.Select((source, i) => source >= 0 && source < old.Count ? old[source] : new(columns[i].Name, IsQuoted: false))));
    }

    /// <summary>A row's record, without a line ending.</summary>
    public byte[] Encode(ReadOnlySpan<SqlValue> row)
    {
        var fields = new string[_columns.Count];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = _writer.Spell(row[i], i, _writer.IsFollowed(i));
        }

        return _writer.Join(fields, _writer.Tail);
    }

    /// <summary>A record with new values in some columns. The other fields keep their text.</summary>
    public byte[] Splice(ReadOnlySpan<byte> record, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values)
    {
        Span<char> buffer = stackalloc char[StackChars];
        var text = ToText(record, ref buffer);
        var places = new Field[_columns.Count];
        _parser.Split(text, places, default);
        var fields = new string[places.Length];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = places[i].Raw(text).ToString();
        }

        // The separator of a lone NULL goes with it.
        var tail = fields is [""] && !columns.IsEmpty ? _writer.Tail : text[places[^1].End..].ToString();
        for (var i = 0; i < columns.Length; i++)
        {
            fields[columns[i]] = _writer.Spell(values[i], columns[i], followed: columns[i] < fields.Length - 1 || tail.Length > 0);
        }

        return _writer.Join(fields, tail);
    }

    public void Decode(ReadOnlySpan<byte> record, ReadOnlySpan<int> columns, Span<SqlValue> values)
    {
        Span<char> buffer = stackalloc char[StackChars];
        var count = FieldsNeeded(columns);
        var fields = count <= StackFields ? stackalloc Field[count] : new Field[count];
        var text = ToText(record, ref buffer);
        _parser.Split(text, fields, default);
        for (var i = 0; i < columns.Length; i++)
        {
            values[i] = _parser.Parse(text, fields[columns[i]], columns[i], default);
        }
    }

    /// <summary>Fills rows of a batch that has been reset. The records lie in bytes that start at <paramref name="bytesOffset"/>.</summary>
    public void Decode(
        ReadOnlySpan<byte> bytes, long bytesOffset, ReadOnlySpan<Extent> records, ReadOnlySpan<int> columns, RowBatch batch, int firstRow)
    {
        Span<char> buffer = stackalloc char[StackChars];
        var count = FieldsNeeded(columns);
        var fields = count <= StackFields ? stackalloc Field[count] : new Field[count];
        for (var i = 0; i < records.Length && count > 0; i++)
        {
            var text = ToText(bytes.Slice((int)(records[i].Offset - bytesOffset), records[i].Length), ref buffer);
            _parser.Split(text, fields, default);
            _parser.Fill(text, fields, columns, batch, firstRow + i, default);
        }
    }

    /// <summary>Reads some columns of every row of the file that this format was detected in.</summary>
    public CsvReader Read(IFile file, int[] columns)
    {
        var line = 1 + _dialect.CountLineEnds(_head.Encoding.GetString(_head.Bytes));

        // The preamble has lines that the file lacks only where the file has no rows.
        var scanner = new RecordScanner(file, _fileName, _head.Encoding, _dialect, Preamble.Length, line) { Columns = _columns };
        return new(scanner, _parser, columns, firstMayBeHeader: Options.IgnoreFirst != true);
    }

    private static int FieldsNeeded(ReadOnlySpan<int> columns)
    {
        var count = 0;
        foreach (var column in columns)
        {
            count = Math.Max(count, column + 1);
        }

        return count;
    }

    private CsvCodec WithHeader(byte[] header) => new(_fileName, Options, _columns, _head.WithHeader(header));

    // No encoding has more characters than bytes.
    private ReadOnlySpan<char> ToText(scoped ReadOnlySpan<byte> record, scoped ref Span<char> buffer)
    {
        buffer = buffer.Length < record.Length ? new char[Math.Max(record.Length, 2 * buffer.Length)] : buffer;
        return _extendsAscii && Ascii.ToUtf16(record, buffer, out var length) == OperationStatus.Done
            ? buffer[..length]
            : buffer[..DecodeChars(record, buffer)];
    }

    private int DecodeChars(ReadOnlySpan<byte> record, Span<char> buffer)
    {
        try
        {
            return _head.Encoding.GetChars(record, buffer);
        }
        catch (DecoderFallbackException error)
        {
            throw CsvErrors.Undecodable($"File {_fileName}", _head.Encoding, error);
        }
    }
}
