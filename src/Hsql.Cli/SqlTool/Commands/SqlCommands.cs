using System.Data.Common;
using System.Globalization;
using System.Text;
using Hsql.Ado;
using Hsql.Cli.Running;
using Hsql.Cli.SqlTool.Pl;
using Hsql.Cli.SqlTool.Printing;
using Hsql.Cli.SqlTool.Reading;
using Hsql.Sql;

namespace Hsql.Cli.SqlTool.Commands;

/// <summary>Runs a statement or chunk, and sends its result to the output, a variable or the binary buffer.</summary>
internal sealed class SqlCommands(Workspace workspace)
{
    public async Task Run(ScriptCommand command, CancellationToken cancellation)
    {
        var next = workspace.Next;
        workspace.Next = default;
        var pieces = Split(new(workspace.Variables.ExpandSql(command.Text), command.Start));
        if (pieces.Count == 0)
        {
            throw new CommandFailure("The statement is empty.");
        }

        for (var i = 0; i < pieces.Count; i++)
        {
            // SqlTool sees only the last result of a chunk.
            var isLast = i == pieces.Count - 1;
            try
            {
                await Run(pieces[i].Text, isLast ? next : default, isShown: isLast || !workspace.Printer.IsClassic, cancellation);
            }
            catch (HsqlException error)
            {
                throw new StatementFailure(pieces[i], error);
            }
        }
    }

    private static List<ScriptPiece> Split(ScriptPiece chunk)
    {
        var text = chunk.Text.AsSpan().TrimEnd();
        return text.IsEmpty ? []
            : !text[..^1].Contains(';') ? [chunk]
            : Cut(chunk);
    }

    // The lexer's semicolons are the ones outside quotes and comments.
    private static List<ScriptPiece> Cut(ScriptPiece chunk)
    {
        List<ScriptPiece> pieces = [];
        var lexer = new Lexer(chunk.Text, 0, chunk.Start);
        while (lexer.Next() is { Kind: not TokenKind.End } first)
        {
            var last = first;
            while (last.Kind is not (TokenKind.Semicolon or TokenKind.End))
            {
                last = lexer.Next();
            }

            if (first.Kind != TokenKind.Semicolon)
            {
                pieces.Add(new(chunk.Text[first.Start..last.End], first.Position));
            }
        }

        return pieces;
    }

    private async Task Run(string sql, NextStatement next, bool isShown, CancellationToken cancellation)
    {
        using var command = Statements.CreateCommand(workspace.Connection, sql);
        if (next.Parameter is { } value)
        {
            command.Parameters.Add(sql.Contains('?')
                ? new HsqlParameter { Value = value }
                : throw new CommandFailure(@"The statement after \bp or * prepare must have a ? for the value."));
        }

        if (!isShown)
        {
            await command.ExecuteNonQueryAsync(cancellation);
            return;
        }

        var hasResult = false;
        var changed = await Statements.ReadResults(
            command,
            rows =>
            {
                hasResult = true;
                return Read(rows, next, cancellation);
            },
            cancellation);
        if (!hasResult)
        {
            Keep(Math.Max(changed, 0).ToString(CultureInfo.InvariantCulture), next);
            workspace.Printer.Changed(changed);
            if (changed >= 0)
            {
                workspace.RowsDone?.Invoke(changed);
            }
        }
    }

    private async Task Read(DbDataReader rows, NextStatement next, CancellationToken cancellation)
    {
        Keep(null, next);
        var binary = next.FetchesBinary ? 0 : workspace.Settings.AsSqlTool ? ValueText.FindObjectColumn(rows) : -1;
        if (binary < 0 && !next.IsSilent)
        {
            var count = await workspace.Printer.Print(rows, cancellation, first => KeepFirst(first, next));
            workspace.RowsDone?.Invoke(count);
        }
        else if (!await rows.ReadAsync(cancellation))
        {
            workspace.BinaryBuffer = binary < 0 ? workspace.BinaryBuffer : null;
        }
        else if (binary < 0)
        {
            KeepFirst(rows, next);
        }
        else
        {
            workspace.BinaryBuffer = rows.IsDBNull(binary) ? null
                : rows.GetFieldType(binary) == typeof(byte[]) ? rows.GetFieldValue<byte[]>(binary)
                : Encoding.UTF8.GetBytes(rows.GetString(binary));
            workspace.Printer.Notice($"The binary buffer has {workspace.BinaryBuffer?.Length ?? 0} bytes from {rows.GetName(binary)}.");
        }
    }

    private void KeepFirst(DbDataReader row, NextStatement next) => Keep(
        row.IsDBNull(0) ? workspace.Variables.NullText : workspace.Settings.AsSqlTool ? ValueText.Of(row, 0) : row.GetString(0), next);

    private void Keep(string? value, NextStatement next)
    {
        workspace.Variables[Variables.LastResult] = value;
        if (next.Variable is { } name)
        {
            workspace.Variables[name] = value;
        }
    }
}
