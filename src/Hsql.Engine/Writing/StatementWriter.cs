using Hsql.Engine.Catalogs;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Triggers;

namespace Hsql.Engine.Writing;

/// <summary>The tables that one statement changes, itself or through foreign keys, and the checks that wait for its end.</summary>
internal sealed class StatementWriter(StatementContext context, Catalog catalog)
{
    private readonly Dictionary<int, TableWriter> _writers = [];
    private readonly List<Reference> _references = [];
    private List<RepeatedKeys>? _repeatedKeys;

    /// <summary>Null where none fire.</summary>
    public StatementTriggers? Triggers { get; init; }

    /// <summary>Whether foreign keys apply their actions. If not, each is NO ACTION.</summary>
    public bool Cascades { get; init; } = true;

    public TableWriter For(Table table) =>
        _writers.TryGetValue(table.Id, out var writer) ? writer : _writers[table.Id] = new TableWriter(this, table, catalog, context);

    public Reference For(Table child, ForeignKey key)
    {
        var reference = _references.Find(known => known.Child == child && known.Key.Name == key.Name);
        if (reference is null)
        {
            _references.Add(reference = new Reference(child, key, catalog.ParentOf(key), context));
        }

        return reference;
    }

    public void RecheckUnique(Table table, TableIndex index, KeyProbe probe)
    {
        var keys = (_repeatedKeys ??= []).Find(known => known.Probe == probe);
        if (keys is null)
        {
            _repeatedKeys.Add(keys = new RepeatedKeys(table, index, probe));
        }

        keys.Add();
    }

    public void Finish()
    {
        // Cascades run in rounds rather than by recursion, so a long chain needs no stack.
        while (_references.Find(static reference => reference.HasParentChanges) is { } changed)
        {
            context.ThrowIfInterrupted();
            changed.ApplyActions(this, context.Snapshot);
        }

        for (var i = 0; i < _repeatedKeys?.Count; i++)
        {
            _repeatedKeys[i].Check(context);
        }

        foreach (var reference in _references)
        {
            reference.CheckDoubtfulKeys(context.Snapshot);
        }

        context.Snapshot.Owner!.External?.Flush(context.Interrupt);
    }

    public void Reset()
    {
        _repeatedKeys = null;
        Triggers?.Reset();
        foreach (var reference in _references)
        {
            reference.Reset();
        }
    }
}
