using System.Diagnostics;
using Hsql.Ado;
using Hsql.Manager.Database;
using Hsql.Manager.Rows;
using Hsql.Sql;

namespace Hsql.Manager.Querying;

/// <summary>A result of a statement: rows or a plan.</summary>
internal sealed record Result(string Title, Grid? Grid, PlanStep[]? Plan, string Note);

/// <summary>The error that stopped a script. Its line is 0 where it has no place.</summary>
internal sealed record Failure(string Message, string? SqlState, SourcePosition Position);

internal enum RunMode
{
    Execute,
    Explain,
    Analyze,
}

/// <summary>One run of the editor's text, up to its first error.</summary>
internal sealed class ScriptRun
{
    private const int MostResults = 30;

    private int _resultCount;

    /// <summary>The last few.</summary>
    public List<Result> Results { get; } = [];

    public Failure? Failure { get; private set; }

    public int Statements { get; private set; }

    public long? RowsChanged { get; private set; }

    public bool MayHaveChangedSchema { get; private set; }

    public TimeSpan Elapsed { get; private set; }

    public static async Task<ScriptRun> Start(Link link, ScriptPiece script, RunMode mode)
    {
        var (run, start) = (new ScriptRun(), Stopwatch.GetTimestamp());
        ScriptPiece? running = null;
        try
        {
            foreach (var statement in EditorScript.Statements(script))
            {
                running = statement.Piece;
                await (mode == RunMode.Execute && statement.Syntax is not ExplainStatement
                    ? run.Execute(link, statement)
                    : run.Explain(link, statement, mode));
                (running, run.Statements) = (null, run.Statements + 1);
            }
        }
        catch (HsqlException error)
        {
            var place = new SourcePosition(error.Line, error.Column);
            var message = error.Message.Replace($" ({place})", "", StringComparison.Ordinal);
            run.Failure = new(message, error.SqlState, running?.ToScriptPosition(place) ?? place);
        }
        catch (Exception error) when (Session.IsExpected(error))
        {
            run.Failure = new(Session.Describe(error), null, running?.Start ?? default);
        }

        run.Elapsed = Stopwatch.GetElapsedTime(start);
        return run;
    }

    private async Task Execute(Link link, EditorStatement statement)
    {
        link.Cancellation.ThrowIfCancellationRequested();
        if (link.Connection.State != System.Data.ConnectionState.Open)
        {
            throw new RefusedException("The connection is closed. Running again opens a new one.");
        }

        MayHaveChangedSchema |= statement.Syntax is not (QueryStatement or ChangeStatement or ShutdownStatement or DisconnectStatement);
        var changed = await link.Read(statement.Piece.Text, [], async reader =>
        {
            if (reader.FieldCount > 0)
            {
                await Keep(link, statement, reader);
            }

            return reader.RecordsAffected;
        });
        RowsChanged = changed < 0 ? RowsChanged : (RowsChanged ?? 0) + changed;
    }

    private async Task Keep(Link link, EditorStatement statement, HsqlDataReader reader)
    {
        var repeats = statement is { Syntax: QueryStatement, DrawsFromSequence: false };
        var columns = reader.GetColumnSchema();
        var rows = await Link.RowsOf(reader, link.Cancellation).Take((repeats ? Grid.PageSize : HeldRows.Most) + 1).ToListAsync();
        var note = rows.Count > HeldRows.Most ? $"Only the first {Cells.Count(HeldRows.Most, "row")} were read." : "";
        rows = [.. rows.Take(HeldRows.Most)];
        var grid = new Grid("result", repeats ? new QueryRows(statement.Piece.Text, columns) : new HeldRows(rows, columns));
        grid.Show(Arrangement.None, 0, rows, repeats ? null : rows.Count);
        Add(new($"Result {++_resultCount}", grid, null, note));
    }

    private async Task Explain(Link link, EditorStatement statement, RunMode mode)
    {
        var written = statement.Syntax as ExplainStatement;
        if (mode == RunMode.Explain && written is { Analyzes: true })
        {
            throw new RefusedException("EXPLAIN ANALYZE runs its statement. Use Run or Analyze for it.");
        }

        var prefix = written is not null ? "" : mode == RunMode.Analyze ? "EXPLAIN ANALYZE\n" : "EXPLAIN PLAN FOR\n";
        var changes = (written?.Analyzes ?? mode == RunMode.Analyze) && (written?.Statement ?? statement.Syntax) is not QueryStatement;
        try
        {
            var rows = await (changes ? link.Rehearse(Read) : Read());
            Add(new($"Plan {++_resultCount}", null, PlanStep.Parse(rows), changes ? "The change was measured and then undone." : ""));
        }
        catch (HsqlException error) when (prefix != "" && error.Line > 1)
        {
            var message = error.Message.Replace($" ({new SourcePosition(error.Line, error.Column)})", "", StringComparison.Ordinal);
            throw new SourcePosition(error.Line - 1, error.Column).Error(error.Error, message, error);
        }

        Task<List<SqlValue[]>> Read() => link.List(prefix + statement.Piece.Text).AsTask();
    }

    private void Add(Result result)
    {
        Results.Add(result);
        Results.RemoveRange(0, Math.Max(Results.Count - MostResults, 0));
    }
}
