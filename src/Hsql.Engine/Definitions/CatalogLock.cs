using Hsql.Engine.Transactions;

namespace Hsql.Engine.Definitions;

/// <summary>Lets one transaction at a time change the catalog, and only from its latest version.</summary>
internal sealed class CatalogLock
{
    private readonly Lock _lock = new();
    private Change? _last;

    public void Acquire(in Snapshot snapshot)
    {
        var owner = snapshot.Owner!;
        lock (_lock)
        {
            WriteConflictException.ThrowIfDefinitionLocked(_last, snapshot, table: null);
            var replaced = _last;
            _last = owner.Add(new ActionChange(owner) { OnUndo = () => Restore(replaced), OnPurge = () => replaced = null });
        }
    }

    private void Restore(Change? last)
    {
        lock (_lock)
        {
            _last = last;
        }
    }
}
