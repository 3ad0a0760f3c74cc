using System.Text.RegularExpressions;

namespace Hsql.Storage.Postgres.Tables;

/// <summary>A table's name on the server. Without a schema, the connection's search path decides.</summary>
internal sealed partial record TableName(string? Schema, string Table)
{
    /// <summary>As a SOURCE, quoted only where it must be.</summary>
    public string Location => Join(part => Names.IsPlain(part) ? part : Names.Quote(part));

    public string Quoted => Join(Names.Quote);

    public static TableName Parse(string location) => Pattern().Match(location).Groups["part"].Captures.Select(Unquote).ToList() switch
    {
        [var table] => new(null, table),
        [var schema, var table] => new(schema, table),
        _ => throw SqlError.InvalidArgument.With(
            "The SOURCE of a table in PostgreSQL is 'table' or 'schema.table', as SQL writes it there."),
    };

    [GeneratedRegex("""^(?:(?<part>[\w$]+|(?:"[^"]*")+)\.)?(?<part>[\w$]+|(?:"[^"]*")+)\z""")]
    private static partial Regex Pattern();

    private static string Unquote(Capture part) =>
        part.Value is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : Names.Fold(part.Value);

    private string Join(Func<string, string> write) => Schema is null ? write(Table) : $"{write(Schema)}.{write(Table)}";
}
