using System.Data;
using System.Data.Common;
using Hsql.Ado;
using Hsql.Sql;

namespace Hsql.Cli.Running;

/// <summary>How every part of the tool runs SQL and words its errors.</summary>
internal static class Statements
{
    /// <summary>The error without its position, which is relative to a piece that the user never saw.</summary>
    public static string Describe(HsqlException error)
    {
        var position = $" ({new SourcePosition(error.Line, error.Column)})";
        return $"error {error.SqlState}: {error.Message.Replace(position, "", StringComparison.Ordinal)}";
    }

    /// <summary>A command, or an SQL error where the script has ended its own connection.</summary>
    public static HsqlCommand CreateCommand(HsqlConnection connection, string sql) => connection.State == ConnectionState.Open
        ? new HsqlCommand(sql, connection)
        : throw SqlError.ConnectionClosed.With("No statement can follow SHUTDOWN or DISCONNECT.");

    /// <summary>Runs a short statement of the tool's own, and returns its first value.</summary>
    public static object? Run(HsqlConnection connection, string sql)
    {
        using var command = CreateCommand(connection, sql);
        return command.ExecuteScalar();
    }

    /// <summary>A value of SYSTEM_SESSIONINFO, which HSQLDB 1.8's server has too.</summary>
    public static string SessionInfo(HsqlConnection connection, string key) =>
        Run(connection, $"""SELECT "VALUE" FROM INFORMATION_SCHEMA.SYSTEM_SESSIONINFO WHERE "KEY" = '{key}'""") as string ?? "";

    public static bool AutoCommits(HsqlConnection connection) =>
        SessionInfo(connection, "AUTOCOMMIT").Equals("TRUE", StringComparison.OrdinalIgnoreCase);

    /// <summary>Hands each result to <paramref name="read"/>. Returns the rows changed, or -1 if no statement is of that kind.</summary>
    public static async Task<int> ReadResults(HsqlCommand command, Func<DbDataReader, Task> read, CancellationToken cancellation)
    {
        using var rows = await command.ExecuteReaderAsync(cancellation);
        try
        {
            do
            {
                if (rows.FieldCount > 0)
                {
                    await read(rows);
                }
            }
            while (await rows.NextResultAsync(cancellation));
            return rows.RecordsAffected;
        }
        catch
        {
            // Closing a reader would otherwise run the statements that remain.
            Abandon(command, rows);
            throw;
        }
    }

    private static void Abandon(HsqlCommand command, DbDataReader rows)
    {
        try
        {
            command.Cancel();
            rows.Close();
        }
        catch (HsqlException error) when (error.Error == SqlError.Cancelled)
        {
            // That is what was asked for; the first failure is the one to report.
        }
    }
}
