using System.Runtime.CompilerServices;

namespace Hsql.Storage.Text.Csv;

/// <summary>A field's place in its record, with its quotes and any spaces after them.</summary>
internal readonly record struct Field(int Start, int End, bool IsQuoted, bool IsTrimmed = false)
{
    public ReadOnlySpan<char> Raw(ReadOnlySpan<char> record) => record[Start..End];

    /// <summary>The text without its quoting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Text(ReadOnlySpan<char> record) =>
        IsQuoted ? Unquote(Raw(record)) : IsTrimmed ? Trim(Raw(record)) : Raw(record);

    /// <summary>Takes off spaces and control characters, as Java does.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('\0', ' ') is >= 0 and var start ? text[start..(text.LastIndexOfAnyExceptInRange('\0', ' ') + 1)] : [];

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> raw)
    {
        var inner = raw.TrimEnd(' ')[1..^1];
        return inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner;
    }
}

/// <summary>The grammar of a file: where its records and fields end.</summary>
/// <remarks>A separator ends its own column's field, so each column may have another. The last serves any further fields.</remarks>
internal sealed class Dialect
{
    public const int MaxRecordLength = 16 << 20;
    public const char ControlZ = '\x1A';

    /// <summary>What <see cref="NextField"/> returns after a record's last field.</summary>
    public const int NoMore = -1;

    /// <summary>What <see cref="NextField"/> returns for a quote that is not closed, or is followed by text.</summary>
    public const int BadQuote = -2;

    private readonly string[] _separators;

    // A carriage return that is part of a separator cannot also end a line; this is then a second line feed.
    private readonly char _return;

    /// <summary>Takes the separators as <see cref="CsvOptions"/> holds them.</summary>
    public Dialect(IReadOnlyList<string> separators, bool quoted)
    {
        _separators = [.. separators.Select(separator => separator.TrimEnd('\n'))];
        _return = _separators.Any(separator => separator.Contains('\r')) ? '\n' : '\r';
        Quotes = quoted && !_separators.Any(separator => separator.Contains('"'));
        EndsWithSeparator = separators[^1].EndsWith('\n');
    }

    public bool Quotes { get; }

    /// <inheritdoc cref="CsvOptions.Lenient"/>
    public bool IsLenient { get; private init; }

    /// <inheritdoc cref="CsvOptions.Trims"/>
    private bool Trims { get; init; }

    /// <inheritdoc cref="CsvOptions.SkipsEmptyRows"/>
    private bool SkipsEmptyRows { get; init; }

    /// <summary>Whether the last field is followed by its separator too.</summary>
    public bool EndsWithSeparator { get; }

    public static Dialect For(CsvOptions options, IReadOnlyList<ColumnSchema> columns)
    {
        var usual = options.FieldSeparator ?? ",";
        string[] separators = columns.Count == 0 ? [usual] : [.. columns.Select(column => SeparatorOf(column.Type) ?? usual)];
        return Array.IndexOf(separators, "\n", 0, separators.Length - 1) is >= 0 and var early
            ? throw SqlError.InvalidArgument.With(
                $@"The separator \n ends the line, so only the last column can have it, not {CsvErrors.Column(columns, early)}.")
            : new(separators, options.Quoted || options.AllQuoted)
            {
                Trims = options.Trims && !usual.Contains(' '),
                IsLenient = options.Lenient,
                SkipsEmptyRows = options.SkipsEmptyRows,
            };

        string? SeparatorOf(SqlType type) =>
            type.Name == SqlType.LongVarChar.Name ? options.LongVarCharSeparator
            : type.Name == SqlType.VarChar.Name || type.Name == SqlType.VarCharIgnoreCase.Name ? options.VarCharSeparator
            : null;
    }

    /// <summary>The separator that a first line such as Excel's <c>sep=;</c> names.</summary>
    public static string? SeparatorHint(ReadOnlySpan<char> line) =>
        line.Length == 5 && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) ? line[4..].ToString() : null;

    public string Separator(int index) => _separators[Math.Min(index, _separators.Length - 1)];

    public int IndexOfLineEnd(ReadOnlySpan<char> text) => text.IndexOfAny('\n', _return);

    public int CountLineEnds(ReadOnlySpan<char> text) => text.Count('\n') + (_return == '\r' ? text.Count('\r') - text.Count("\r\n") : 0);

    /// <summary>Whether a line is no record. Tabs or spaces that part a field for every column make a record of NULLs.</summary>
    public bool IsBlank(ReadOnlySpan<char> line) => line.IsEmpty
        || (line[0] <= ' ' && !line.ContainsAnyExcept(' ', '\t', ControlZ) && !HasEverySeparator(line))
        || (SkipsEmptyRows && HasOnlyEmptyFields(line));

    /// <summary>The index of the line ending after the text's first record, or -1 where the text ends first.</summary>
    /// <param name="text">Text that begins with a record.</param>
    /// <param name="spansLines">Whether the record has a line ending inside quotes.</param>
    /// <param name="open">The field whose quote is still open where the text ends, or null.</param>
    public int IndexOfRecordEnd(ReadOnlySpan<char> text, out bool spansLines, out (int Index, int Start)? open)
    {
        (spansLines, open) = (false, null);
        var stop = text.IndexOfAny('\n', _return, Quotes ? '"' : '\n');
        if (stop < 0 || text[stop] != '"')
        {
            return stop;
        }

        var lineEnd = LineEndFrom(text, stop);
        for (int position = 0, index = 0; ; index++)
        {
            position = AfterPadding(text, position);
            if (text[position..].StartsWith('"'))
            {
                var closed = AfterClosingQuote(text, position);
                if (closed < 0)
                {
                    open = (index, position);
                    return -1;
                }

                position = closed;
                if (position > lineEnd)
                {
                    (spansLines, lineEnd) = (true, LineEndFrom(text, position));
                }
            }

            var separator = Separator(index);
            var length = IndexOfSeparator(text[position..lineEnd], separator);
            if (length < 0)
            {
                return lineEnd < text.Length ? lineEnd : -1;
            }

            position += length + separator.Length;
        }
    }

    /// <summary>Finds the field at <paramref name="start"/>, and returns where the next one starts or why none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextField(ReadOnlySpan<char> record, int start, int index, out Field field)
    {
        start = AfterPadding(record, start);
        var rest = record[start..];
        var separator = Separator(index);
        if (rest.StartsWith('"') && Quotes)
        {
            return NextQuotedField(record, start, separator, out field);
        }

        var length = IndexOfSeparator(rest, separator);
        var end = length < 0 ? record.Length : start + length;
        while (Trims && end > start && record[end - 1] == ' ')
        {
            end--;
        }

        field = new(start, end, IsQuoted: false, IsLenient);
        return length < 0 ? NoMore : start + length + separator.Length;
    }

    /// <summary>Adds all of a record's fields to a list. False means that a field's quoting is wrong.</summary>
    public bool TrySplit(ReadOnlySpan<char> record, List<RawField> fields)
    {
        for (int position = 0, index = 0; position != NoMore; index++)
        {
            position = NextField(record, position, index, out var field);
            if (position == BadQuote)
            {
                return false;
            }

            fields.Add(new(field.Text(record).ToString(), field.IsQuoted));
        }

        return true;
    }

    private static int NextQuotedField(ReadOnlySpan<char> record, int start, string separator, out Field field)
    {
        var closed = AfterClosingQuote(record, start);
        var length = closed < 0 ? -1 : IndexOfSeparator(record[closed..], separator);
        field = new(start, length < 0 ? record.Length : closed + length, IsQuoted: true);
        return closed < 0 || record[closed..field.End].ContainsAnyExcept(' ') ? BadQuote
            : length < 0 ? NoMore
            : field.End + separator.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOfSeparator(ReadOnlySpan<char> text, string separator) =>
        separator.Length == 1 ? text.IndexOf(separator[0]) : separator.Length == 0 ? -1 : text.IndexOf(separator);

    private static int AfterClosingQuote(ReadOnlySpan<char> text, int position)
    {
        // A doubled quote reads as one quoted run that ends where the next begins.
        while (position < text.Length && text[position] == '"')
        {
            var length = text[(position + 1)..].IndexOf('"');
            if (length < 0)
            {
                return -1;
            }

            position += length + 2;
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AfterPadding(ReadOnlySpan<char> text, int position)
    {
        while (Trims && position < text.Length && text[position] == ' ')
        {
            position++;
        }

        return position;
    }

    // A lone "" is a row of a single column.
    private bool HasOnlyEmptyFields(ReadOnlySpan<char> record)
    {
        var count = 0;
        for (var position = 0; position != NoMore; count++)
        {
            position = NextField(record, position, count, out var field);
            if (position == BadQuote || !field.Text(record).IsWhiteSpace())
            {
                return false;
            }
        }

        return count > 1;
    }

    // A record of one column needs a separator too, to differ from a blank line.
    private bool HasEverySeparator(ReadOnlySpan<char> line)
    {
        var position = 0;
        for (var index = 0; position >= 0 && index < Math.Max(1, _separators.Length - 1); index++)
        {
            position = NextField(line, position, index, out _);
        }

        return position >= 0;
    }

    private int LineEndFrom(ReadOnlySpan<char> text, int start) =>
        IndexOfLineEnd(text[start..]) is >= 0 and var length ? start + length : text.Length;
}
