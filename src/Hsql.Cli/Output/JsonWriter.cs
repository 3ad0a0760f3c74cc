namespace Hsql.Cli.Output;

/// <summary>An array with an object for each row.</summary>
internal sealed class JsonWriter(TextWriter output) : ResultWriter(output)
{
    private string[] _keys = [];
    private bool _hasRows;

    protected override void Start()
    {
        _keys = ExportText.JsonKeys([.. Columns.Select(column => column.Name)]);
        _hasRows = false;
        Output.Write('[');
    }

    protected override void Row(string?[] values)
    {
        Output.Write(_hasRows ? ",\n  {" : "\n  {");
        Output.Write(string.Join(", ", values.Select((value, i) => $"{_keys[i]}: {Value(Columns[i], value)}")));
        Output.Write('}');
        _hasRows = true;
    }

    protected override void End() => Output.WriteLine(_hasRows ? "\n]" : "]");

    private static string Value(OutputColumn column, string? value) => ExportText.JsonValue(value, column.IsNumber, column.IsBoolean);
}
