namespace Hsql.Cli.Output;

/// <summary>RFC 4180 with a header.</summary>
internal sealed class CsvWriter(TextWriter output, bool escapesFormulas = false) : ResultWriter(output)
{
    protected override void Start() =>
        Output.WriteLine(string.Join(',', Columns.Select(column => ExportText.CsvField(column.Name, escapesFormulas))));

    protected override void Row(string?[] values) =>
        Output.WriteLine(
            string.Join(',', values.Select((value, i) => ExportText.CsvField(value, escapesFormulas && !Columns[i].IsNumber))));
}
