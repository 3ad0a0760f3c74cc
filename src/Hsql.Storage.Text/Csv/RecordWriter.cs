using System.Text;
using Hsql.Ado;

namespace Hsql.Storage.Text.Csv;

/// <summary>Turns values into a record's bytes. What would not read back as it was written is an error.</summary>
/// <param name="fileName">For error messages.</param>
/// <param name="dialect">The file's grammar.</param>
/// <param name="options">The file's options.</param>
/// <param name="columns">The columns.</param>
/// <param name="encoding">The file's encoding.</param>
/// <param name="guessed">Whether neither an option nor a mark names the encoding, so that the bytes must keep giving it away.</param>
internal sealed class RecordWriter(
    string fileName, Dialect dialect, CsvOptions options, IReadOnlyList<ColumnSchema> columns, Encoding encoding, bool guessed)
{
    private readonly FieldFormat _format = new(options);

    /// <summary>A value as it stands in the file. <paramref name="followed"/> says that its separator will come after it.</summary>
    public string Spell(in SqlValue value, int column, bool followed) => value.IsNull ? "" : Spell(
        _format.Format(value) ?? throw Unwritable(column, value.ToString(), $"{_format.PatternOption(value.Kind)} cannot hold all of it"),
        column,
        followed,
        quote: false);

    public bool IsFollowed(int column) => column < columns.Count - 1 || dialect.EndsWithSeparator;

    /// <summary>What comes after a new record's last field.</summary>
    public string Tail => dialect.EndsWithSeparator ? dialect.Separator(columns.Count - 1) : "";

    public byte[] Header(IEnumerable<RawField> names) =>
        Join([.. names.Select((name, i) => name is ("", false) ? "" : Spell(name.Text, i, IsFollowed(i), name.IsQuoted))], Tail);

    /// <summary>The record of fields that are already spelled.</summary>
    public byte[] Join(string[] fields, string tail)
    {
        var isNull = !fields[0].AsSpan().ContainsAnyExcept(' ');
        if (isNull && fields.Length == 1 && tail.Length == 0)
        {
            // A lone NULL would be a blank line.
            var quotesMeanNull = dialect.Quotes && !FieldFormat.HasEmptyValue(columns[0].Type.Kind);
            (fields[0], tail) = quotesMeanNull ? ("\"\"", "") : ("", dialect.Separator(0));
        }

        var line = Concatenate(fields, tail);
        var bytes = TryEncode(line) ?? throw Unencodable(fields, line);
        if (!IsMisleading(line, bytes))
        {
            return bytes;
        }

        if (isNull || !dialect.Quotes || fields[0].StartsWith('"'))
        {
            throw Unwritable(0, line, "without quotes the line would read as blank or as a mark at the start or end of a file");
        }

        fields[0] = Quote(fields[0]);
        return Join(fields, tail);
    }

    /// <summary>The bytes of a header that is given as a whole line.</summary>
    public byte[] Verbatim(string line)
    {
        var bytes = TryEncode(line) ?? throw Unencodable([], line);
        return line.Length <= Dialect.MaxRecordLength && !IsMisleading(line, bytes)
            && dialect.IndexOfRecordEnd(line + "\n", out _, out _) == line.Length
            ? bytes
            : throw Unwritable(null, line, "a header must be one line that is not blank and closes its quotes");
    }

    private static string Quote(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private string Spell(string text, int column, bool followed, bool quote)
    {
        // The end of a value and the start of a long separator can form a separator between them.
        var separator = dialect.Separator(column);
        var searched = followed && separator.Length > 1 ? text + separator[..^1] : text;
        var problem = !text.AsSpan().ContainsAnyExcept(' ') ? "it would read as NULL"
            : text.AsSpan().ContainsAny('\r', '\n') ? "it has a line break"
            : dialect.IsLenient && Field.Trim(text).Length < text.Length ? "it would be trimmed"
            : separator.Length > 0 && searched.Contains(separator, StringComparison.Ordinal) ? "it has the separator in it"
            : null;
        if (dialect.Quotes)
        {
            quote |= options.AllQuoted || problem is not null || text.AsSpan().ContainsAny('"', Dialect.ControlZ);
            return quote ? Quote(text) : text;
        }

        return problem is null ? text : throw Unwritable(column, text, $"{problem}, and the file has no quoting (quoted=false)");
    }

    private string Concatenate(string[] fields, string tail)
    {
        long length = tail.Length;
        for (var i = 0; i < fields.Length; i++)
        {
            length += fields[i].Length + (i > 0 ? dialect.Separator(i - 1).Length : 0);
        }

        if (length > Dialect.MaxRecordLength)
        {
            throw SqlError.LimitExceeded.With(
                $"File {fileName}: a row of {length} characters is over the limit of {Dialect.MaxRecordLength} for a record.");
        }

        var line = new StringBuilder(fields[0], (int)length);
        for (var i = 1; i < fields.Length; i++)
        {
            line.Append(dialect.Separator(i - 1)).Append(fields[i]);
        }

        return line.Append(tail).ToString();
    }

    // A NUL after UTF-16's byte order mark would make it UTF-32's.
    private bool IsMisleading(string line, byte[] bytes) =>
        dialect.IsBlank(line) || line[0] == '\0' || line[^1] == Dialect.ControlZ
        || Dialect.SeparatorHint(line) is not null || TextEncodings.MarkedBy(bytes) is not null;

    private byte[]? TryEncode(string text)
    {
        try
        {
            // Some code pages give two characters the same bytes.
            var bytes = encoding.GetBytes(text);
            return (encoding is UTF8Encoding || encoding.GetString(bytes) == text) && !DefeatsDetection(text, bytes) ? bytes : null;
        }
        catch (Exception error) when (error is EncoderFallbackException or DecoderFallbackException)
        {
            return null;
        }
    }

    private bool DefeatsDetection(string text, byte[] bytes) =>
        guessed && (text.Contains('\0') || (encoding.IsSingleByte && TextEncodings.HasUtf8Sequence(bytes)));

    private HsqlException Unencodable(string[] fields, string line)
    {
        var index = Array.FindIndex(fields, field => TryEncode(field) is null);
        var (column, text) = index < 0 ? ((int?)null, line) : (index, fields[index]);
        try
        {
            return Unwritable(column, text, DefeatsDetection(text, encoding.GetBytes(text))
                ? $"the file's encoding could no longer be detected; add the option encoding={encoding.WebName}"
                : $"the encoding {encoding.WebName} cannot hold it");
        }
        catch (EncoderFallbackException error)
        {
            var code = error.IsUnknownSurrogate() ? char.ConvertToUtf32(error.CharUnknownHigh, error.CharUnknownLow) : error.CharUnknown;
            return Unwritable(column, text, $"the encoding {encoding.WebName} cannot hold the character U+{code:X4}");
        }
    }

    private HsqlException Unwritable(int? column, string text, string reason) => SqlError.InvalidArgument.With(
        $"File {fileName}{(column is { } index ? $", {CsvErrors.Column(columns, index)}" : "")}: "
        + $"{CsvErrors.Show(text)} cannot be written, because {reason}.");
}
