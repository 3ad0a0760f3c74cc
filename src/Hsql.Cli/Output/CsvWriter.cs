namespace Hsql.Cli.Output;

/// <summary>RFC 4180 with a header. NULL is an empty field, and empty text is <c>""</c>.</summary>
internal sealed class CsvWriter(TextWriter output, bool escapesFormulas = false) : ResultWriter(output)
{
    public static string Record(IEnumerable<string?> values) => string.Join(',', values.Select(Field));

    /// <summary>Puts an apostrophe before text that a spreadsheet would run. Some trim blanks first, or fold full-width signs.</summary>
    public static string? EscapeFormula(string? text) =>
        text is ['\t' or '\r' or '\n', ..] || (text.AsSpan().TrimStart() is [var first, ..] && "=+-@＝＋－＠".Contains(first))
            ? $"'{text}"
            : text;

    protected override void Start() => Output.WriteLine(Record(Columns.Select(column => Text(column.Name))));

    protected override void Row(string?[] values) =>
        Output.WriteLine(Record(escapesFormulas ? values.Select((value, i) => Columns[i].IsNumber ? value : Text(value)) : values));

    // Blanks at either end are quoted because many readers trim them otherwise.
    private static string? Field(string? value) =>
        value is not null && (value == "" || value.AsSpan().ContainsAny(",\"\r\n") || value.AsSpan().Trim().Length < value.Length)
            ? $"\"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : value;

    private string? Text(string? value) => escapesFormulas ? EscapeFormula(value) : value;
}
