using Hsql.Cli.Running;
using Hsql.Cli.SqlTool.Reading;

namespace Hsql.Cli.SqlTool.Commands;

/// <summary>The <c>\d</c> commands. They ask only the SYSTEM_ tables, so HSQLDB 1.8's server can answer them too.</summary>
internal static class Listings
{
    private const string TableColumns = "TABLE_SCHEM, TABLE_NAME";

    public static Task List(Workspace workspace, char kind, string? filter, CancellationToken cancellation)
    {
        var (table, columns, condition) = kind switch
        {
            't' => ("TABLES", TableColumns, "TABLE_TYPE = 'TABLE'"),
            'v' => ("TABLES", TableColumns, "TABLE_TYPE = 'VIEW'"),
            'S' => ("TABLES", TableColumns, "TABLE_TYPE = 'SYSTEM TABLE'"),
            '*' => ("TABLES", TableColumns, "1 = 1"),
            's' => ("SEQUENCES", "SEQUENCE_SCHEMA, SEQUENCE_NAME", "1 = 1"),
            'a' => ("ALIASES", "ALIAS_SCHEM, \"ALIAS\"", "1 = 1"),
            'n' => ("SCHEMAS", "TABLE_SCHEM", "1 = 1"),
            'u' => ("USERS", "\"USER\", \"ADMIN\"", "1 = 1"),
            'r' => ("AUTHORIZATIONS", "AUTHORIZATION_NAME", "AUTHORIZATION_TYPE = 'ROLE'"),
            'i' => ("INDEXINFO", "TABLE_SCHEM, TABLE_NAME, NON_UNIQUE, INDEX_NAME, COLUMN_NAME", "1 = 1"),
            _ => throw new CommandFailure($@"\d{kind} is not a listing. \d? names them."),
        };
        var names = columns.Split(", ");
        var chosen = filter switch
        {
            null => "1 = 1",
            [.. var schema, '.'] => $"{names[0]} = {Words.QuoteText(schema)}",
            _ when kind == 'i' => IsTable(workspace, filter),
            _ => string.Join(" OR ", names.Take(kind == 'u' ? 1 : 2).Select(column => Has(column, filter))),
        };
        var order = kind switch
        {
            'i' => $"{TableColumns}, NON_UNIQUE, INDEX_NAME, ORDINAL_POSITION",
            '*' => $"TABLE_TYPE, {TableColumns}",
            _ => columns,
        };
        var query = $"SELECT {columns} FROM INFORMATION_SCHEMA.SYSTEM_{table} WHERE {condition} AND ({chosen}) ORDER BY {order}";
        return Print(workspace, query, isCounted: true, cancellation);
    }

    public static Task Describe(Workspace workspace, string argument, CancellationToken cancellation)
    {
        // A quoted name may have blanks.
        var quoted = argument.LastIndexOf('"') + 1;
        var (table, filter) = argument.IndexOf(' ', quoted) is >= 0 and var blank
            ? (argument[..blank], argument[blank..].Trim())
            : (argument, null);
        var query = $"""
            SELECT COLUMN_NAME AS "name", TYPE_NAME AS "datatype", NULLIF(COLUMN_SIZE, {int.MaxValue}) AS "width",
                CASEWHEN(NULLABLE = 0, '*', '') AS "no-nulls"
            FROM INFORMATION_SCHEMA.SYSTEM_COLUMNS
            WHERE {IsTable(workspace, table)} AND {(filter is null ? "1 = 1" : Has("COLUMN_NAME", filter))} ORDER BY ORDINAL_POSITION
            """;
        return Print(workspace, query, isCounted: false, cancellation);
    }

    private static string Has(string column, string text) => $"LOCATE({Words.QuoteText(text)}, {column}) > 0";

    private static string IsTable(Workspace workspace, string name)
    {
        var parts = Words.NameParts(name);

        // A missing table is an error, with the engine's hint, and not an empty list.
        Statements.Run(workspace.Connection, $"SELECT 1 FROM {Words.QuoteName(parts)} WHERE 1 = 0");
        var schema = parts.Length > 1 ? parts[0] : Statements.SessionInfo(workspace.Connection, "SCHEMA");
        return $"TABLE_SCHEM = {Words.QuoteText(schema)} AND TABLE_NAME = {Words.QuoteText(parts[^1])}";
    }

    private static async Task Print(Workspace workspace, string query, bool isCounted, CancellationToken cancellation)
    {
        using var command = Statements.CreateCommand(workspace.Connection, query);
        await Statements.ReadResults(command, rows => workspace.Printer.Print(rows, cancellation, isCounted: isCounted), cancellation);
    }
}
