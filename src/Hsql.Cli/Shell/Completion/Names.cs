using System.Data;
using Hsql.Ado;

namespace Hsql.Cli.Shell.Completion;

/// <summary>The names that the user can see. Nothing is cached, so they are right after anyone's DDL.</summary>
internal sealed class Names(Func<HsqlConnection> connection)
{
    // The planner knows these itself, so no system table lists them.
    private const string PlannedFunctions = "COUNT SUM AVG MIN MAX EVERY VAR_POP VAR_SAMP STDDEV_POP STDDEV_SAMP STRING_AGG GROUP_CONCAT "
        + "ROW_NUMBER RANK DENSE_RANK PERCENT_RANK CUME_DIST NTILE LAG LEAD FIRST_VALUE LAST_VALUE NTH_VALUE COALESCE NULLIF IFNULL";

    public string? CurrentSchema() =>
        Query("SELECT \"VALUE\" FROM INFORMATION_SCHEMA.SYSTEM_SESSIONINFO WHERE \"KEY\" = 'SCHEMA'").FirstOrDefault()?[0];

    public IEnumerable<string> Schemas() => Query("SELECT TABLE_SCHEM FROM INFORMATION_SCHEMA.SYSTEM_SCHEMAS").Select(row => row[0]);

    public IEnumerable<string> Functions() =>
        Query("SELECT PROCEDURE_NAME FROM INFORMATION_SCHEMA.SYSTEM_PROCEDURES UNION SELECT ALIAS FROM INFORMATION_SCHEMA.SYSTEM_ALIASES")
            .Select(row => row[0]).Where(name => !name.Contains('.', StringComparison.Ordinal)).Concat(PlannedFunctions.Split(' '));

    public IEnumerable<(string Name, string Kind)> Tables(string? schema) =>
        Query("SELECT TABLE_NAME, TABLE_TYPE FROM INFORMATION_SCHEMA.SYSTEM_TABLES WHERE TABLE_SCHEM = ?", schema)
            .Select(row => (row[0], row[1] == "VIEW" ? "view" : "table"));

    public IEnumerable<(string Name, string Kind)> Columns(string? schema, string table) => Query(
        "SELECT COLUMN_NAME, TYPE_NAME FROM INFORMATION_SCHEMA.SYSTEM_COLUMNS WHERE TABLE_SCHEM = ? AND TABLE_NAME = ? "
            + "ORDER BY ORDINAL_POSITION",
        schema,
        table).Select(row => (row[0], row[1].ToLowerInvariant()));

    private List<string[]> Query(string sql, params string?[] arguments)
    {
        List<string[]> found = [];
        if (connection() is not { State: ConnectionState.Open } open)
        {
            return found;
        }

        try
        {
            using var command = new HsqlCommand(sql, open) { CommandTimeout = 2 };
            foreach (var argument in arguments)
            {
                command.Parameters.Add(new HsqlParameter { Value = argument ?? "" });
            }

            using var rows = command.ExecuteReader();
            while (rows.Read())
            {
                found.Add([.. Enumerable.Range(0, rows.FieldCount).Select(rows.GetString)]);
            }
        }
        catch (HsqlException)
        {
            // Keywords still complete, and the next statement will report what is wrong.
        }

        return found;
    }
}
