using System.Diagnostics;
using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Definitions;
using Hsql.Engine.Statements;
using Hsql.Engine.Transactions;
using Hsql.Engine.Triggers;
using Hsql.Engine.Writing;
using Hsql.Planner;
using Hsql.Storage;

namespace Hsql.Engine.Sessions;

/// <summary>
/// Runs a session's statements: a query on a snapshot, and a write atomically, again and again until it meets no conflict.
/// </summary>
internal sealed class StatementRunner(Session session)
{
    private const int AttemptsBeforeGate = 3;
    private static readonly TimeSpan LongAttempt = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan GateTime = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan GatePause = TimeSpan.FromMilliseconds(2);

    private readonly SessionTransactions _transactions = session.Transactions;

    public ValueTask<StatementResult> Run(CommandStatement statement, Interrupt interrupt, bool async)
    {
        session.ThrowIfClosed();
        interrupt.RestartClock();
        interrupt.ThrowIfCancelled();
        session.TableCalls.StartRun(interrupt);
        if (session.Database.Stores.HasSources && session is { IsLoading: false, IsReloading: false })
        {
            session.Database.Sources.Refresh(statement, session, interrupt);
        }

        return statement.Plans switch
        {
            { IsQuery: true } => new(Query(statement, interrupt)),
            not null => Write(statement, interrupt, async),
            _ when ControlStatements.Includes(statement.Syntax) => Control(statement, interrupt, async),
            _ => Define(statement, interrupt, async),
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

    private StatementResult Query(CommandStatement statement, Interrupt interrupt)
    {
        var view = _transactions.StartStatement();
        IResultRows? rows = null;
        try
        {
            rows = ((QueryExecutor)Start(statement, view, interrupt)).Stream(view.Pin);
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

    private async ValueTask<StatementResult> Define(CommandStatement statement, Interrupt interrupt, bool async)
    {
        // DDL commits what came before it, except in an explicit transaction.
        session.ThrowIfReadOnly();
        if (_transactions.ExplicitId == 0)
        {
            var result = TryDefineAfterWork(statement, interrupt);
            await _transactions.Commit(async).ConfigureAwait(false);
            if (result is not null)
            {
                return result.Value;
            }
        }

        return await Write(statement, interrupt, async).ConfigureAwait(false);
    }

    // DDL that fails must commit nothing, so it first joins the open transaction. Null where it has to follow that one's commit.
    private StatementResult? TryDefineAfterWork(CommandStatement statement, Interrupt interrupt)
    {
        // A TEXT table that lets go of its file writes only committed rows to it.
        if (_transactions is not { Current: { First: not null, External: null } transaction, HasHeldSnapshot: false }
            || transaction.HasWritten(table => table.Store is ISourceTable))
        {
            return null;
        }

        var mark = transaction.Mark;
        try
        {
            if (Attempt(statement, interrupt, out var result, out _) is null && transaction.External is null)
            {
                transaction.EndStatement();
                return result;
            }
        }
        catch (Exception failure)
        {
            Fail(new WriteStart(transaction, mark, Commits: false, SnapshotIsFixed: false), default, failure);
            throw;
        }

        transaction.UndoTo(mark);
        return null;
    }

    // Most writes wait for nothing, and so need no state machine.
    private ValueTask<StatementResult> Write(CommandStatement statement, Interrupt interrupt, bool async)
    {
        session.ThrowIfReadOnly();
        var commits = statement.Plans is null ? _transactions.ExplicitId == 0 : _transactions.CommitsEachStatement;
        var transaction = _transactions.ForWriting();
        var start = new WriteStart(transaction, transaction.Mark, commits, _transactions.HasHeldSnapshot);
        StatementResult result = default;
        List<Firing>? events;
        try
        {
            if (Attempt(statement, interrupt, out result, out events) is { } conflict)
            {
                return Retry(statement, start, conflict, interrupt, async);
            }

            transaction.EndStatement();
        }
        catch (Exception failure)
        {
            Fail(start, result, failure);
            throw;
        }

        return Finish(commits, result, events, async);
    }

    private async ValueTask<StatementResult> Retry(
        CommandStatement statement, WriteStart start, WriteConflictException? conflict, Interrupt interrupt, bool async)
    {
        var transaction = start.Transaction;
        WriterGate? gate = null;
        StatementResult result = default;
        List<Firing>? events = null;
        try
        {
            var spent = TimeSpan.Zero;
            for (var attempt = 1; conflict is not null; attempt++)
            {
                var needsQuiet = statement.Plans is null or { LocksTable: true } || (attempt >= AttemptsBeforeGate && spent > LongAttempt);
                if (needsQuiet && conflict is { Kind: not ConflictKind.Gate, Table: { } table })
                {
                    (gate ??= new WriterGate(transaction, session.Database.Waits)).Close(GateTime + (spent * attempt));
                    table.Close(gate);
                }

                transaction.UndoTo(start.Mark);
                if (!start.SnapshotIsFixed)
                {
                    _transactions.ReleaseHeldSnapshot();
                }

                await Resolve(conflict, transaction, start.SnapshotIsFixed, interrupt, async).ConfigureAwait(false);
                var started = Stopwatch.GetTimestamp();
                conflict = Attempt(statement, interrupt, out result, out events);
                spent = Stopwatch.GetElapsedTime(started);
            }

            transaction.EndStatement();
        }
        catch (Exception failure)
        {
            Fail(start, result, failure);
            throw;
        }
        finally
        {
            gate?.Open();
        }

        return await Finish(start.Commits, result, events, async).ConfigureAwait(false);
    }

    // Undoes the statement. It returns if the failure is the one to throw.
    private void Fail(in WriteStart start, StatementResult result, Exception failure)
    {
        result.Rows?.Close();
        if (start.Commits)
        {
            _transactions.Rollback();
        }
        else if (start.Transaction.HasLostInStore(failure))
        {
            throw _transactions.Abort(failure.Message);
        }
        else if (!start.Transaction.IsFinished)
        {
            start.Transaction.UndoTo(start.Mark);
        }

        if (failure is not HsqlException)
        {
            throw Failures.Translate(failure);
        }
    }

    private ValueTask<StatementResult> Finish(bool commits, StatementResult result, List<Firing>? events, bool async)
    {
        if (async || result.Rows is not null || events is not null)
        {
            return CommitAndPost(commits, result, events, async);
        }

        if (commits)
        {
            _transactions.Commit(async: false).Completed();
        }

        return new(result);
    }

    private async ValueTask<StatementResult> CommitAndPost(bool commits, StatementResult result, List<Firing>? events, bool async)
    {
        try
        {
            if (commits)
            {
                await _transactions.Commit(async).ConfigureAwait(false);
            }
        }
        catch
        {
            // The rows of RETURNING may hold memory of the budget, or a file.
            result.Rows?.Close();
            throw;
        }

        if (events is not null)
        {
            session.Database.Triggers.Post(events);
        }

        return result;
    }

    private WriteConflictException? Attempt(
        CommandStatement statement, Interrupt interrupt, out StatementResult result, out List<Firing>? events)
    {
        events = null;
        var view = _transactions.StartStatement();
        try
        {
            result = statement.Plans is null
                ? DefinitionStatements.Run(statement, session, view, interrupt)
                : ((WriteExecutor)Start(statement, view, interrupt)).Run(out events);
            return null;
        }
        catch (WriteConflictException conflict)
        {
            result = default;
            return conflict;
        }
        finally
        {
            view.Snapshot.Owner!.External?.ForgetRows();
            _transactions.Release(view.Pin);
        }
    }

    private Executor Start(CommandStatement statement, in StatementView view, Interrupt interrupt)
    {
        var executor = statement.GetPlan(session, view.Catalog).Rent();
        executor.Start(session, view.Snapshot, statement.Parameters, interrupt);
        return executor;
    }

    // Returns when the statement may run again.
    private async ValueTask Resolve(
        WriteConflictException conflict, Transaction transaction, bool snapshotIsFixed, Interrupt interrupt, bool async)
    {
        ThrowIfInterrupted();
        switch (conflict.Kind)
        {
            case ConflictKind.Stale when snapshotIsFixed:
                throw _transactions.Abort($"Another transaction changed the same part of {conflict.Subject} after this one's snapshot.");
            case ConflictKind.RowLock or ConflictKind.DefinitionLock when session.IsReloading:
                throw SqlError.InvalidTransactionState.With($"An open transaction has changed {conflict.Subject}, and must end first.");
            case ConflictKind.RowLock when session.Database.Commits.LatestCatalog.Settings.FailsOnLockedRow:
                throw SqlError.InvalidTransactionState.With(
                    $"Another open transaction has changed the same row or key of {conflict.Subject}, and sql.tx_no_multi_rewrite is set.");
            case ConflictKind.RowLock or ConflictKind.DefinitionLock:
                if (!await session.Database.Waits.Wait(transaction, conflict, ThrowIfInterrupted, async).ConfigureAwait(false))
                {
                    throw _transactions.Abort($"Deadlock on {conflict.Subject}: each transaction waits for another.", isDeadlock: true);
                }

                break;
            case ConflictKind.Gate when async:
                await Task.Delay(GatePause).ConfigureAwait(false);
                break;
            case ConflictKind.Gate:
                Thread.Sleep(GatePause);
                break;
        }

        void ThrowIfInterrupted()
        {
            interrupt.ThrowIfRequested();
            session.ThrowIfClosed();
        }
    }

    /// <summary>Where a write began. Nothing has been read from a snapshot that it takes itself, so it may take a newer one.</summary>
    private readonly record struct WriteStart(Transaction Transaction, UndoMark Mark, bool Commits, bool SnapshotIsFixed);
}
