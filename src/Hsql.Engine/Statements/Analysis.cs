using System.Diagnostics;
using Hsql.Engine.Execution;
using Hsql.Engine.Sessions;
using Hsql.Planner;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Engine.Statements;

/// <summary>EXPLAIN ANALYZE. The statement runs as any other does, under a plan of its own that no cache keeps.</summary>
internal static class Analysis
{
    public static IReadOnlyList<ResultColumn> Columns { get; } =
    [
        new("OPERATION", SqlType.VarChar),
        new("ESTIMATED_ROWS", SqlType.BigInt),
        new("ACTUAL_ROWS", SqlType.BigInt),
        new("LOOPS", SqlType.BigInt),
        new("MILLISECONDS", SqlType.Double),
    ];

    public static async ValueTask<StatementResult> Run(
        CommandStatement explain, Statement explained, Session session, Interrupt interrupt, bool async)
    {
        var profile = new Profile();
        var statement = new CommandStatement(explained, explain.ParameterNames) { Profile = profile };
        explain.Parameters.CopyTo(statement.Parameters, 0);
        var start = Stopwatch.GetTimestamp();
        var result = await session.Runner.Run(statement, interrupt, async).ConfigureAwait(false);
        try
        {
            // Each batch restarts the command's clock, which would let endless rows run for ever.
            var whole = interrupt.WithOwnClock();
            while (result.Rows?.Next() is not null)
            {
                whole.ThrowIfRequested();
            }
        }
        finally
        {
            result.Rows?.Close();
        }

        var time = Stopwatch.GetElapsedTime(start);
        var rows = QueryPlanner.ExplainSteps(profile.Plan!).Select((step, i) => step.Node is { } node
            ? Row(step.Text, node, profile.Of(node))
            : Row(step.Text, null, i == 0 ? (result.RowsChanged, 1, time) : null));
        return new StatementResult(-1, new RowList(Columns, [.. rows]));
    }

    private static SqlValue[] Row(string text, PlanNode? node, (long Rows, long Loops, TimeSpan Time)? actual) =>
    [
        SqlValue.From(text),
        node is null ? SqlValue.Null : SqlValue.From(long.CreateSaturating(Math.Round(node.EstimatedRows))),
        .. actual is var (rows, loops, time)
            ? [SqlValue.From(rows), SqlValue.From(loops), SqlValue.From(Math.Round(time.TotalMilliseconds, 3))]
            : new SqlValue[3],
    ];
}
