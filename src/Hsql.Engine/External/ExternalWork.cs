using System.Data;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Transactions;
using Hsql.Storage;

namespace Hsql.Engine.External;

/// <summary>What one transaction, or one query outside any, has open in external stores.</summary>
internal sealed class ExternalWork(Database database, Transaction? owner) : IDisposable
{
    // In the order of their first use, so that a parent's rows reach the store before its children's.
    private readonly OrderedDictionary<IExternalTable, PendingRows> _pending = [];

    public List<Branch> Branches { get; } = [];

    public Branch In(IExternalStore store)
    {
        if (Branches.Find(branch => branch.Store == store) is not { } found)
        {
            // A query by itself takes one snapshot for all its scans.
            database.Coordinator.Settle(store);
            Branches.Add(found = new Branch(store, store.Begin(owner?.Level ?? IsolationLevel.RepeatableRead), owner));
        }

        return found;
    }

    /// <summary>The rows of a table that the running statement has locked or written.</summary>
    public PendingRows RowsOf(Table table) => _pending.TryGetValue(table.External!.Table, out var rows)
        ? rows
        : _pending[table.External.Table] = new PendingRows(In(table.External.Store), table);

    public void Flush(Interrupt interrupt)
    {
        foreach (var rows in _pending.Values)
        {
            rows.Flush(interrupt);
        }
    }

    /// <summary>Follows each attempt at a statement, whether or not it succeeded.</summary>
    public void ForgetRows() => _pending.Clear();

    public void Dispose() => Branches.ForEach(branch => branch.Dispose());
}
