using System.Text.Encodings.Web;

namespace Hsql.Cli.Output;

/// <summary>An array with an object for each row. Numbers keep every digit; those that JSON lacks are strings.</summary>
internal sealed class JsonWriter(TextWriter output) : ResultWriter(output)
{
    private string[] _keys = [];
    private bool _hasRows;

    protected override void Start()
    {
        // A repeated name takes the first suffix that no other column has.
        var names = Columns.Select(column => column.Name).ToHashSet();
        var used = new HashSet<string>();
        _keys = [.. Columns.Select(column => Quote(used.Add(column.Name)
            ? column.Name
            : Enumerable.Range(2, Columns.Length).Select(number => $"{column.Name}_{number}").First(names.Add)))];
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

    private static string Value(OutputColumn column, string? value) => value switch
    {
        null => "null",
        _ when column.IsBoolean => value.ToLowerInvariant(),
        [.., >= '0' and <= '9'] when column.IsNumber => value,
        _ => Quote(value),
    };

    private static string Quote(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";
}
