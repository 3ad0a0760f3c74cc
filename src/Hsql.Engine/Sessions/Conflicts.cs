using Hsql.Engine.Transactions;

namespace Hsql.Engine.Sessions;

/// <summary>What a statement does, once undone, about another transaction's work: it waits, or fails.</summary>
internal static class Conflicts
{
    private static readonly TimeSpan GatePause = TimeSpan.FromMilliseconds(2);

    /// <summary>Returns when the statement may run again.</summary>
    public static async ValueTask Resolve(
        WriteConflictException conflict, Session session, Transaction transaction, bool snapshotIsFixed, Interrupt interrupt, bool async)
    {
        ThrowIfInterrupted();
        switch (conflict.Kind)
        {
            case ConflictKind.Stale when snapshotIsFixed:
                throw session.Transactions.Abort(
                    $"Another transaction changed the same part of {conflict.Subject} after this one's snapshot.");
            case ConflictKind.RowLock or ConflictKind.DefinitionLock when session.IsReloading:
                throw SqlError.InvalidTransactionState.With($"An open transaction has changed {conflict.Subject}, and must end first.");
            case ConflictKind.RowLock when session.Database.Commits.LatestCatalog.Settings.FailsOnLockedRow:
                throw SqlError.InvalidTransactionState.With(
                    $"Another open transaction has changed the same row or key of {conflict.Subject}, and sql.tx_no_multi_rewrite is set.");
            case ConflictKind.RowLock or ConflictKind.DefinitionLock:
                if (!await session.Database.Waits.Wait(transaction, conflict, ThrowIfInterrupted, async).ConfigureAwait(false))
                {
                    throw session.Transactions.Abort(
                        $"Deadlock on {conflict.Subject}: each transaction waits for another.", isDeadlock: true);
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
}
