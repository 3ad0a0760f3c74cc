using System.Diagnostics;
using Hsql.Ado;
using Hsql.Engine.Definitions;
using Hsql.Engine.Statements;
using Hsql.Engine.Transactions;
using Hsql.Engine.Triggers;
using Hsql.Engine.Writing;
using Hsql.Storage;

namespace Hsql.Engine.Sessions;

/// <summary>Runs a write or a definition atomically, again and again until it meets no conflict.</summary>
internal readonly struct WriteRunner(Session session)
{
    private const int AttemptsBeforeGate = 3;
    private static readonly TimeSpan LongAttempt = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan GateTime = TimeSpan.FromMilliseconds(200);

    private SessionTransactions Transactions => session.Transactions;

    public async ValueTask<StatementResult> Define(CommandStatement statement, Interrupt interrupt, bool async)
    {
        // DDL commits what came before it, except in an explicit transaction.
        session.ThrowIfReadOnly();
        if (Transactions.ExplicitId == 0)
        {
            var result = TryDefineAfterWork(statement, interrupt);
            await Transactions.Commit(async).ConfigureAwait(false);
            if (result is not null)
            {
                return result.Value;
            }
        }

        return await Write(statement, plan: null, interrupt, async).ConfigureAwait(false);
    }

    // DDL that fails must commit nothing, so it first joins the open transaction. Null where it has to follow that one's commit.
    private StatementResult? TryDefineAfterWork(CommandStatement statement, Interrupt interrupt)
    {
        // A TEXT table that lets go of its file writes only committed rows to it.
        if (Transactions is not { Current: { First: not null, External: null } transaction, HasHeldSnapshot: false }
            || transaction.HasWritten(table => table.Store is ISourceTable))
        {
            return null;
        }

        var mark = transaction.Mark;
        try
        {
            if (Attempt(statement, plan: null, interrupt, out var result, out _) is null && transaction.External is null)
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
    public ValueTask<StatementResult> Write(CommandStatement statement, CompiledPlan? plan, Interrupt interrupt, bool async)
    {
        session.ThrowIfReadOnly();
        var commits = statement.Plans is null ? Transactions.ExplicitId == 0 : Transactions.CommitsEachStatement;
        var transaction = Transactions.ForWriting();
        var start = new WriteStart(transaction, transaction.Mark, commits, Transactions.HasHeldSnapshot);
        StatementResult result = default;
        List<Firing>? events;
        try
        {
            if (Attempt(statement, plan, interrupt, out result, out events) is { } conflict)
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
                    Transactions.ReleaseHeldSnapshot();
                }

                await Conflicts.Resolve(conflict, session, transaction, start.SnapshotIsFixed, interrupt, async).ConfigureAwait(false);
                var started = Stopwatch.GetTimestamp();
                conflict = Attempt(statement, plan: null, interrupt, out result, out events);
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
            Transactions.Rollback();
        }
        else if (start.Transaction.HasLostInStore(failure))
        {
            throw Transactions.Abort(failure.Message);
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
            Transactions.Commit(async: false).Completed();
        }

        return new(result);
    }

    private async ValueTask<StatementResult> CommitAndPost(bool commits, StatementResult result, List<Firing>? events, bool async)
    {
        try
        {
            if (commits)
            {
                await Transactions.Commit(async).ConfigureAwait(false);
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
        CommandStatement statement, CompiledPlan? plan, Interrupt interrupt, out StatementResult result, out List<Firing>? events)
    {
        events = null;
        var view = Transactions.StartStatement();
        try
        {
            result = statement.Plans is null
                ? DefinitionStatements.Run(statement, session, view, interrupt)
                : ((WriteExecutor)statement.Start(session, view, plan, interrupt)).Run(out events);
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
            Transactions.Release(view.Pin);
        }
    }

    /// <summary>Where a write began. Nothing has been read from a snapshot that it takes itself, so it may take a newer one.</summary>
    private readonly record struct WriteStart(Transaction Transaction, UndoMark Mark, bool Commits, bool SnapshotIsFixed);
}
