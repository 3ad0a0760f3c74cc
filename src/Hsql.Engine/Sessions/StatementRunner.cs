using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Statements;
using Hsql.Planner;

namespace Hsql.Engine.Sessions;

/// <summary>Runs a session's statements: a query on a snapshot, and every other by the runner for its kind.</summary>
internal sealed class StatementRunner(Session session)
{
    private readonly SessionTransactions _transactions = session.Transactions;

    public ValueTask<StatementResult> Run(CommandStatement statement, Interrupt interrupt, bool async)
    {
        session.ThrowIfClosed();
        interrupt.RestartClock();
        interrupt.ThrowIfCancelled();
        session.TableCalls.StartRun(interrupt);
        var plan = session.Database.Stores.HasSources && session is { IsLoading: false, IsReloading: false }
            ? session.Database.Sources.Refresh(statement, session, interrupt)
            : null;
        return statement.Plans switch
        {
            { IsQuery: true } => new(Query(statement, plan, interrupt)),
            not null => new WriteRunner(session).Write(statement, plan, interrupt, async),
            _ when ControlStatements.Includes(statement.Syntax) => Control(statement, interrupt, async),
            _ => new WriteRunner(session).Define(statement, interrupt, async),
        };
    }

    public IReadOnlyList<ResultColumn> Describe(CommandStatement statement)
    {
        session.ThrowIfClosed();
        session.TableCalls.StartRun(interrupt: null);
        return statement.Plans is null
            ? ControlStatements.Describe(statement.Syntax)
            : statement.GetPlan(session, _transactions.CurrentCatalog).Columns;
    }

    public IReadOnlyList<SqlType> Prepare(CommandStatement statement)
    {
        session.ThrowIfClosed();
        session.TableCalls.StartRun(interrupt: null);
        statement.Schema = session.Schema;
        var count = statement.ParameterNames.Length;
        if (count == 0 || statement.Plans is null)
        {
            return [.. Enumerable.Repeat(SqlType.Null, count)];
        }

        var names = new CatalogScope(session, _transactions.CurrentCatalog, session.Schema, session.User)
        {
            Parameters = statement.Parameters,
        };
        var given = statement.Parameters.Select((value, index) => index < count ? SqlType.Null : SqlType.Of(value.Kind));
        return [.. QueryPlanner.InferParameters(statement.Syntax, names, [.. given]).Take(count)];
    }

    private StatementResult Query(CommandStatement statement, CompiledPlan? plan, Interrupt interrupt)
    {
        var view = _transactions.StartStatement();
        IResultRows? rows = null;
        try
        {
            rows = ((QueryExecutor)statement.Start(session, view, plan, interrupt)).Stream(view.Pin);
            return new StatementResult(-1, rows);
        }
        catch (Exception failure) when (failure is not HsqlException)
        {
            throw Failures.Translate(failure);
        }
        finally
        {
            if (rows is null)
            {
                _transactions.Release(view.Pin);
            }
        }
    }

    private async ValueTask<StatementResult> Control(CommandStatement statement, Interrupt interrupt, bool async)
    {
        try
        {
            return await new ControlStatements(session).Run(statement, interrupt, async).ConfigureAwait(false);
        }
        catch (Exception failure) when (failure is not HsqlException)
        {
            throw Failures.Translate(failure);
        }
    }
}
