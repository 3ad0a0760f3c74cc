using Hsql.Cli.Running;
using Hsql.Cli.SqlTool.Reading;

namespace Hsql.Cli.SqlTool.Commands;

/// <summary>The <c>\d</c> commands. They need only the SYSTEM_ tables, so HSQLDB 1.8's server can answer them too.</summary>
internal static class Listings
{
    private const string TableColumns = "TABLE_SCHEM, TABLE_NAME";
    private const string IndexColumns = $"{TableColumns}, NON_UNIQUE, INDEX_NAME, COLUMN_NAME";

    private const string Definitions = """
        SELECT COLUMN_NAME AS "name", DECLARED_TYPE AS "datatype", CASEWHEN(IS_NULLABLE = 'NO', '*', '') AS "no-nulls",
            TRIM(COALESCE('IDENTITY ' || IDENTITY_GENERATION, 'AS (' || GENERATION_EXPRESSION || ')', 'DEFAULT ' || COLUMN_DEFAULT, '')
                || COALESCE(' ON UPDATE ' || ON_UPDATE, '')) AS "value",
            COALESCE(REMARKS, '') AS "comment"
        FROM INFORMATION_SCHEMA.COLUMNS
        """;

    private const string ClassicDefinitions = """
        SELECT COLUMN_NAME AS "name", TYPE_NAME AS "datatype", NULLIF(COLUMN_SIZE, 2147483647) AS "width",
            CASEWHEN(NULLABLE = 0, '*', '') AS "no-nulls"
        FROM INFORMATION_SCHEMA.SYSTEM_COLUMNS
        """;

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
            'i' => ("INDEXINFO", workspace.Settings.AsSqlTool ? IndexColumns : $"{IndexColumns}, FILTER_CONDITION", "1 = 1"),
            _ => throw new CommandFailure($@"\d{kind} is not a listing. \d? names them."),
        };
        var names = columns.Split(", ");
        var chosen = filter switch
        {
            null => "1 = 1",
            ['"', .., '"', '.'] => $"{names[0]} = {Words.QuoteText(Words.NameParts(filter[..^1])[0])}",
            [.. var schema, '.'] => $"{Folded(workspace, names[0])} = {Folded(workspace, Words.QuoteText(schema))}",
            _ when kind == 'i' => IsTable(workspace, "TABLE_SCHEM", filter),
            _ => string.Join(" OR ", names.Take(kind == 'u' ? 1 : 2).Select(column => Has(workspace, column, filter))),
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
        var isDetailed = !workspace.Settings.AsSqlTool && TableNames.Exists(workspace.Connection, "INFORMATION_SCHEMA", "COLUMNS");
        var (query, schemaColumn) = isDetailed ? (Definitions, "TABLE_SCHEMA") : (ClassicDefinitions, "TABLE_SCHEM");
        var chosen = filter is null ? "1 = 1" : Has(workspace, "COLUMN_NAME", filter);
        return Print(
            workspace,
            $"{query} WHERE {IsTable(workspace, schemaColumn, table)} AND {chosen} ORDER BY ORDINAL_POSITION",
            isCounted: false,
            cancellation);
    }

    private static string Has(Workspace workspace, string column, string text) =>
        $"LOCATE({Folded(workspace, Words.QuoteText(text))}, {Folded(workspace, column)}) > 0";

    // SqlTool's filters heed case.
    private static string Folded(Workspace workspace, string sql) => workspace.Settings.AsSqlTool ? sql : $"UPPER({sql})";

    private static string IsTable(Workspace workspace, string schemaColumn, string name)
    {
        var parts = TableNames.Resolve(workspace.Connection, name);

        // A missing table is an error, with the engine's hint, and not an empty list.
        Statements.Run(workspace.Connection, $"SELECT 1 FROM {Words.QuoteName(parts)} WHERE 1 = 0");
        return TableNames.Condition(workspace.Connection, schemaColumn, parts);
    }

    private static async Task Print(Workspace workspace, string query, bool isCounted, CancellationToken cancellation)
    {
        using var command = Statements.CreateCommand(workspace.Connection, query);
        await Statements.ReadResults(command, rows => workspace.Printer.Print(rows, cancellation, isCounted: isCounted), cancellation);
    }
}
