namespace Hsql.Cli.Output;

/// <summary>RFC 4180 with a header. NULL is an empty field, and empty text is <c>""</c>.</summary>
internal sealed class CsvWriter(TextWriter output) : ResultWriter(output)
{
    public static string Record(IEnumerable<string?> values) => string.Join(',', values.Select(Field));

    protected override void Start() => Row([.. Columns.Select(column => column.Name)]);

    protected override void Row(string?[] values) => Output.WriteLine(Record(values));

    // Blanks at either end are quoted because many readers trim them otherwise.
    private static string? Field(string? value) =>
        value is not null && (value == "" || value.AsSpan().ContainsAny(",\"\r\n") || value.AsSpan().Trim().Length < value.Length)
            ? $"\"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : value;
}
