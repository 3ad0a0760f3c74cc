using System.Data;
using System.Data.Common;
using Hsql.Ado;
using Hsql.Cli.Input;
using Hsql.Cli.Output;
using Hsql.Sql;

namespace Hsql.Cli.Running;

/// <summary>Runs scripts on a connection as they are read, and stops at the first error.</summary>
internal sealed class ScriptRunner(HsqlConnection connection, ResultWriter results)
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

    public async Task Run(Script script, CancellationToken cancellation)
    {
        using var reader = script.Open();
        try
        {
            foreach (var piece in ScriptSplitter.Split(reader))
            {
                await Run(script, piece, cancellation);
            }
        }
        catch (HsqlException error)
        {
            throw Failure(script, new SourcePosition(error.Line, error.Column), error);
        }
    }

    private static ToolException Failure(Script script, SourcePosition position, HsqlException error) =>
        new(ExitCode.Failure, $"{script.Name}, {position}: {Describe(error)}");

    private async Task Run(Script script, ScriptPiece piece, CancellationToken cancellation)
    {
        try
        {
            await Run(piece.Text, cancellation);
        }
        catch (HsqlException error)
        {
            throw Failure(script, piece.ToScriptPosition(new SourcePosition(error.Line, error.Column)), error);
        }
    }

    private async Task Run(string sql, CancellationToken cancellation)
    {
        using var command = CreateCommand(connection, sql);
        using var rows = await command.ExecuteReaderAsync(cancellation);
        try
        {
            do
            {
                if (rows.FieldCount > 0)
                {
                    await results.Write(rows, cancellation);
                }
            }
            while (await rows.NextResultAsync(cancellation));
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
