using System.Collections.Immutable;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Execution;
using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Functions;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Functions;

/// <summary>Binds the table functions of a session's present statement.</summary>
/// <remarks>
/// One run may be planned several times, as CREATE TABLE AS and a write that meets a conflict are. Binding may read a whole file, so its
/// result or failure is kept until the next run starts.
/// </remarks>
internal sealed class TableCalls(Session session)
{
    private readonly List<Call> _calls = [];
    private Interrupt? _interrupt;

    public void StartRun(Interrupt? interrupt)
    {
        _interrupt = interrupt;
        _calls.Clear();
    }

    public BoundTable Bind(TableFunction function, ImmutableArray<BoundExpression> arguments, SqlValue[] parameters, Catalog catalog)
    {
        var context = new StatementContext(parameters.Length);
        parameters.CopyTo(context.Parameters, 0);
        context.Start(session, default, catalog, _interrupt ?? new Interrupt());
        if (function.HasFixedColumns)
        {
            return function.Bind([], context);
        }

        if (session.IsLoading)
        {
            throw SqlError.AccessDenied.With($"Access is denied: a database's own files cannot call {function.Name} while it opens.");
        }

        SqlValue[] values = [.. arguments.Select(argument => new RowEvaluator(argument, context).Evaluate())];
        var call = _calls.Find(other => ReferenceEquals(other.Function, function) && other.Arguments.SequenceEqual(values));
        if (call is null)
        {
            _calls.Add(call = new(function, values, new(() => function.Bind(values, context))));
        }

        return call.Table.Value;
    }

    private sealed record Call(TableFunction Function, SqlValue[] Arguments, Lazy<BoundTable> Table);
}
