using System.Collections.Concurrent;
using System.Data;
using System.Security.Cryptography;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;
using Hsql.Sql;
using Hsql.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Hsql.Engine.External;

/// <summary>Commits a transaction that reaches external stores, so that no crash leaves half of it in use.</summary>
/// <remarks>
/// Where an order of commits is not enough, the stores prepare and the log decides. Such commits take turns, and each starts with nothing
/// in doubt. So the files need only the last decision: any other prepared transaction of this database is rolled back.
/// </remarks>
internal sealed partial class CommitCoordinator(Database database)
{
    /// <summary>The name under which the log and the script hold the last decision, as if it were a property.</summary>
    public const string Record = "hsql.last_two_phase_commit";

    private readonly Lock _lock = new();
    private readonly ConcurrentDictionary<IExternalStore, bool> _settled = new();
    private volatile Decision? _last;

    // The log failed after it had taken a decision, so only a reopen tells what became of it.
    private bool _isUndecided;

    public void Restore(string text) => _last = text.Split(' ') is [var identity, var name]
        ? new Decision(identity, name)
        : throw SqlError.DamagedFile.With($"The stored {Record} is not valid.");

    /// <summary>The record for a script. A decision that is newer than its snapshot may not be durable, but the one before it is.</summary>
    public Statement? RecordAt(in Snapshot snapshot) =>
        (_last is { Transaction: { } deciding } last && deciding.CommitSequence > snapshot.Sequence ? last.Previous : _last)?.ToStatement();

    /// <summary>Ends what a crash or a lost connection left prepared in a store, where it would hold locks and hide a commit.</summary>
    public void Settle(IExternalStore store)
    {
        if (_settled.ContainsKey(store) || database.HasReadOnlyFiles)
        {
            return;
        }

        lock (_lock)
        {
            if (_isUndecided)
            {
                throw SqlError.FileFailure.With("The log failed during a two-phase commit. Reopen the database to finish it.");
            }

            if (_last is { } last && !_settled.ContainsKey(store))
            {
                store.Resolve(last.Prefix, last.BranchPrefix);
            }

            _settled[store] = true;
        }
    }

    /// <summary>After a crash, so that other processes need not wait for this one's first statement.</summary>
    public void TrySettleAll() => database.Stores.External.ForEach(store => Try(() => Settle(store)));

    /// <summary>If this throws, the caller aborts the transaction.</summary>
    public void Commit(Transaction transaction, long snapshotSequence)
    {
        // Locks in the stores are held until the commit is visible here.
        using var work = transaction.External!;
        transaction.External = null;
        var written = work.Branches.FindAll(branch => branch.Effects != Effects.None);
        var effects = written.Aggregate(Effects.None, (all, branch) => all | branch.Effects);
        var isStoredHere = database.Commits.Journal is not null && (transaction.Catalog is not null || HasLoggedRows(transaction));
        if (written.Count > 1 || (isStoredHere && effects is not (Effects.None or Effects.Adds or Effects.Removes)))
        {
            CommitInTwoPhases(transaction, snapshotSequence, written);
        }
        else if (effects == Effects.Removes)
        {
            var remote = written[0].Remote;
            CommitHere(transaction, snapshotSequence, mustSync: true);
            Try(remote.Commit);
        }
        else if (transaction.Reads is not null)
        {
            // SERIALIZABLE may still refuse the commit, and only the commit's own turn can tell.
            database.Commits.Commit(transaction, snapshotSequence, async: false, onceValid: CommitThere).Completed();
        }
        else
        {
            // Later writes there must not outlast the definition that leads to them.
            CommitThere();
            CommitHere(transaction, snapshotSequence, mustSync: effects == Effects.Adds);
        }

        void CommitThere() => written.ForEach(branch => branch.Remote.Commit());
    }

    [LoggerMessage(LogLevel.Warning, "{Database} could not finish a commit in an external store.")]
    private static partial void LogUnfinished(ILogger logger, string database, Exception failure);

    private static string NewName() => RandomNumberGenerator.GetHexString(24, lowercase: true);

    private static bool HasLoggedRows(Transaction transaction)
    {
        var change = transaction.First;
        while (change is not null && (change is not TableChange { IsLogged: true } || change is TableLock))
        {
            change = change.Next;
        }

        return change is not null;
    }

    private void CommitHere(Transaction transaction, long snapshotSequence, bool mustSync) =>
        database.Commits.Commit(transaction, snapshotSequence, async: false, mustSync).Completed();

    private void CommitInTwoPhases(Transaction transaction, long snapshotSequence, List<Branch> written)
    {
        if (database.Commits.Journal is null)
        {
            throw SqlError.NotSupported.With(
                "A transaction that writes to two external stores needs a file: database to record its decision. It was rolled back.");
        }

        lock (_lock)
        {
            database.Stores.External.ForEach(Settle);
            if (_last is null)
            {
                // A prepared transaction is found again by the database's identity, so that comes first.
                Decide(new Transaction(IsolationLevel.ReadCommitted), 0, new Decision(NewName(), NewName()));
            }

            var decision = new Decision(_last!.Identity, NewName());
            try
            {
                for (var i = 0; i < written.Count; i++)
                {
                    written[i].Remote.Prepare(FormattableString.Invariant($"{decision.BranchPrefix}{i}"));
                }

                Decide(transaction, snapshotSequence, decision);
            }
            catch
            {
                written.ForEach(Resettle);
                throw;
            }

            foreach (var branch in written.Where(branch => !Try(branch.Remote.Commit)))
            {
                Resettle(branch);
            }
        }
    }

    private void Decide(Transaction transaction, long snapshotSequence, Decision decision)
    {
        var previous = _last is { } last ? last with { Transaction = null, Previous = null } : null;
        transaction.Add(new ActionChange(transaction) { OnCommit = sink => sink.Define($"{decision.ToStatement()}", Schema.Public, 0) });
        _last = decision with { Transaction = transaction, Previous = previous };
        try
        {
            CommitHere(transaction, snapshotSequence, mustSync: true);
        }
        catch
        {
            (_last, _isUndecided) = (previous, transaction.CommitSequence != long.MaxValue);
            throw;
        }
    }

    // If that fails too, the store's next transaction tries again.
    private void Resettle(Branch branch)
    {
        branch.Dispose();
        _settled.TryRemove(branch.Store, out _);
        Try(() => Settle(branch.Store));
    }

    private bool Try(Action finish)
    {
        try
        {
            finish();
            return true;
        }
        catch (Exception failure)
        {
            if (database.Services.GetService<ILoggerFactory>()?.CreateLogger("Hsql.Engine") is { } logger)
            {
                LogUnfinished(logger, database.Name, failure);
            }

            return false;
        }
    }

    private sealed record Decision(string Identity, string Name)
    {
        public Transaction? Transaction { get; init; }

        public Decision? Previous { get; init; }

        public string Prefix => $"hsql-{Identity}-";

        public string BranchPrefix => $"{Prefix}{Name}-";

        public SetPropertyStatement ToStatement() => new(Record, new LiteralExpression(SqlValue.From($"{Identity} {Name}")));
    }
}
