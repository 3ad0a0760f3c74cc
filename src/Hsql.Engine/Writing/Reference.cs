using Hsql.Engine.Catalogs;
using Hsql.Engine.External;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;
using Hsql.Sql;

namespace Hsql.Engine.Writing;

/// <summary>One foreign key during one statement: the parent keys that went or changed, and the keys to check at the end.</summary>
internal sealed class Reference
{
    private readonly KeyProbe _children;
    private readonly KeyProbe _parents;
    private List<(SqlValue[] Old, SqlValue[]? New)>? _parentChanges;
    private List<(SqlValue[] Key, bool HadParent)>? _doubtful;

    // Rows whose key this statement has set. They mean the parents' new keys, so a change of an old key must not move them again.
    private HashSet<long>? _reassigned;

    public Reference(Table child, ForeignKey key, Table parent, StatementContext context)
    {
        Child = child;
        Key = key;
        Parent = parent;
        ParentIndex = key.IndexIn(parent);
        _children = Probe(child, child.IndexOf(key), context, findsChildren: true);
        _parents = Probe(parent, ParentIndex, context, findsChildren: false);
    }

    public Table Child { get; }

    public ForeignKey Key { get; }

    public Table Parent { get; }

    public TableIndex ParentIndex { get; }

    public bool HasParentChanges => _parentChanges is not null;

    public void ChildAdded(ReadOnlySpan<SqlValue> row, in Snapshot snapshot, bool mayStillGetParent)
    {
        if (!_children.Index.TryGetKey(row, _parents.Key) || _parents.Count(snapshot, limit: 1) > 0)
        {
            return;
        }

        if (!mayStillGetParent)
        {
            throw Violations.NoParent(this, _parents.Key);
        }

        (_doubtful ??= []).Add((_parents.Key.ToArray(), false));
    }

    public void ChildMoved(long oldRowId, ReadOnlySpan<SqlValue> oldRow, long rowId, ReadOnlySpan<SqlValue> row, in Snapshot snapshot)
    {
        var changed = !_children.TrySetKey(oldRow) || _children.Index.CompareKey(row, _children.Key) != 0;
        if (Key.OnUpdate >= ReferentialAction.Cascade && (changed || _reassigned?.Contains(oldRowId) == true))
        {
            (_reassigned ??= []).Add(rowId);
        }

        if (changed)
        {
            ChildAdded(row, snapshot, mayStillGetParent: true);
        }
    }

    /// <summary>An empty <paramref name="row"/> means that the parent was deleted.</summary>
    public void ParentChanged(ReadOnlySpan<SqlValue> oldRow, ReadOnlySpan<SqlValue> row, in Snapshot snapshot)
    {
        if (!_parents.TrySetKey(oldRow) || (!row.IsEmpty && _parents.Index.CompareKey(row, _parents.Key) == 0))
        {
            return;
        }

        // A parent without children is not remembered, so that deleting millions of them takes no memory.
        _parents.Key.CopyTo(_children.Key);
        if (_children.Count(snapshot, limit: 1) == 0)
        {
            return;
        }

        var newKey = row.IsEmpty ? null : new SqlValue[_parents.Key.Length];
        for (var i = 0; i < newKey?.Length; i++)
        {
            newKey[i] = row[_parents.Index.Columns[i]];
        }

        (_parentChanges ??= []).Add((_parents.Key.ToArray(), newKey));
    }

    /// <summary>Applies the key's actions. It finds all the children first, since one parent's new key may be another's old one.</summary>
    public void ApplyActions(StatementWriter statement, in Snapshot snapshot)
    {
        List<(long RowId, ReferentialAction Action, SqlValue[]? NewKey)> work = [];
        List<long> rowIds = [];
        foreach (var (oldKey, newKey) in _parentChanges!)
        {
            var action = !statement.Cascades ? ReferentialAction.NoAction : newKey is null ? Key.OnDelete : Key.OnUpdate;
            if (action is ReferentialAction.NoAction or ReferentialAction.SetDefault)
            {
                (_doubtful ??= []).Add((oldKey, true));
            }

            rowIds.Clear();
            oldKey.CopyTo(_children.Key);
            if (action != ReferentialAction.NoAction && _children.Count(snapshot, int.MaxValue, rowIds) > 0)
            {
                work.AddRange(action == ReferentialAction.Restrict
                    ? throw Violations.StillReferenced(this, oldKey)
                    : rowIds.Where(id => newKey is null || _reassigned?.Contains(id) != true).Select(id => (id, action, newKey)));
            }
        }

        _parentChanges = null;
        if (work.Count > 0)
        {
            Apply(statement.For(Child), work);
        }
    }

    public void CheckDoubtfulKeys(in Snapshot snapshot)
    {
        for (var i = 0; i < _doubtful?.Count; i++)
        {
            var (key, hadParent) = _doubtful[i];
            key.CopyTo(_children.Key);
            key.CopyTo(_parents.Key);
            if (_children.Count(snapshot, limit: 1) > 0 && _parents.Count(snapshot, limit: 1) == 0)
            {
                throw hadParent ? Violations.StillReferenced(this, key) : Violations.NoParent(this, key);
            }
        }
    }

    public void Reset()
    {
        _parentChanges = null;
        _doubtful = null;
        _reassigned = null;
    }

    private static KeyProbe Probe(Table table, TableIndex index, StatementContext context, bool findsChildren) => table.External is null
        ? new LocalKeyProbe(table.Rows, index.Stored)
        : new ExternalKeyProbe(table, index.Stored, context, findsChildren);

    private void Apply(TableWriter writer, List<(long RowId, ReferentialAction Action, SqlValue[]? NewKey)> work)
    {
        var columns = _children.Index.Columns;
        var values = new SqlValue[columns.Length];
        SqlValue[]? defaults = null;
        foreach (var (rowId, action, newKey) in work)
        {
            if (action == ReferentialAction.Cascade && newKey is null)
            {
                writer.Delete(rowId);
                continue;
            }

            Array.Clear(values);
            var source = action switch
            {
                ReferentialAction.Cascade => newKey,
                ReferentialAction.SetDefault => defaults ??= Array.ConvertAll(columns, writer.Rules.DefaultOf),
                _ => null,
            };
            source?.CopyTo(values, 0);
            writer.Update(rowId, columns, values);
        }
    }
}
