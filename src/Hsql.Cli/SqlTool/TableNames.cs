using Hsql.Ado;
using Hsql.Cli.Running;
using Hsql.Cli.SqlTool.Reading;

namespace Hsql.Cli.SqlTool;

/// <summary>Finds the table that a command, or the name of a file, stands for.</summary>
internal static class TableNames
{
    /// <summary>The parts of the name as SQL reads it, or exactly as it is spelt where only that table exists.</summary>
    public static string[] Resolve(HsqlConnection connection, string text)
    {
        string[][] readings = [Words.NameParts(text), text.Split('.', 2), [text]];
        return Array.Find(readings, parts => Exists(connection, parts)) ?? readings[0];
    }

    public static bool Exists(HsqlConnection connection, params string[] parts) => Statements.Run(
        connection, $"SELECT 1 FROM INFORMATION_SCHEMA.SYSTEM_TABLES WHERE {Condition(connection, "TABLE_SCHEM", parts)}") is not null;

    /// <summary>The condition that picks the table's rows of a system table.</summary>
    public static string Condition(HsqlConnection connection, string schemaColumn, string[] parts)
    {
        var schema = parts.Length > 1 ? parts[0] : Statements.SessionInfo(connection, "SCHEMA");
        return $"{schemaColumn} = {Words.QuoteText(schema)} AND TABLE_NAME = {Words.QuoteText(parts[^1])}";
    }
}
