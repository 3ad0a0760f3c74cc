using System.Collections.Concurrent;
using Hsql.Engine.Statistics;
using Hsql.Engine.Transactions;
using Hsql.Storage;

namespace Hsql.Engine.Tables;

/// <summary>A store's table with the history and locks that make it transactional.</summary>
/// <remarks>
/// Writes go to the store at once, and <see cref="RowHistory"/> hides them from other snapshots. A row's indexed columns never change in
/// place and a deleted row stays until it is purged, so every snapshot finds its rows in every index, in order.
/// </remarks>
internal sealed class VersionedTable : IWritableRows
{
    private readonly IndexedColumns _indexed;
    private readonly TableWriters _writers;
    private long _nextRowId;
    private long _storedRows;
    private long _updates;
    private bool _isDropped;
    private Exception? _failure;

    public VersionedTable(TableSchema schema, ITable store)
    {
        Schema = schema;
        _indexed = new IndexedColumns(schema.Columns.Count);
        _writers = new TableWriters(this);
        Store = store;
        IsDurable = store is IDurableTable;
        AllColumns = [.. Enumerable.Range(0, schema.Columns.Count)];
        Kinds = [.. schema.Columns.Select(column => column.Type.Kind)];
    }

    public TableSchema Schema { get; }

    public int Id => Schema.Id;

    public string Name => Schema.Name;

    public IReadOnlyList<ColumnSchema> Columns => Schema.Columns;

    public int[] AllColumns { get; }

    public SqlKind[] Kinds { get; }

    public Counter? Identity { get; init; }

    /// <summary>Whether it is a temporary table's template or one session's copy of that, and so is never logged.</summary>
    public bool IsTemporary { get; init; }

    /// <summary>The sessions' copies of a template.</summary>
    public ConcurrentDictionary<VersionedTable, bool> Copies => LazyInitializer.EnsureInitialized(ref field, () => new());

    /// <summary>Whether its store keeps it on disk, so that it may be larger than memory.</summary>
    public bool IsDurable { get; }

    public long NextRowId => _nextRowId;

    public bool IsDropped => _isDropped;

    public long StoredRows => Volatile.Read(ref _storedRows);

    /// <summary>Grows by one with each insertion, deletion and update.</summary>
    public long Changes => (2 * _nextRowId) - _storedRows + _updates;

    public TableStatistics Statistics => field ??= new(this);

    /// <summary>Guards <see cref="Store"/> and <see cref="History"/>.</summary>
    public Latch Latch { get; } = new();

    public ITable Store { get; }

    public RowHistory History { get; } = new();

    /// <summary>Called under the latch. Only a rollback or a shutdown drops what a reader is using.</summary>
    public void ThrowIfUnusable(StoredIndex? index = null)
    {
        if (_isDropped || index is { IsDropped: true })
        {
            throw SqlError.TableNotFound.With($"Table {Name}, or the index being read, no longer exists.");
        }

        if (_failure is not null)
        {
            throw SqlError.FileFailure.With($"Table {Name} cannot be used until the database is reopened: {_failure.Message}", _failure);
        }
    }

    public void Read(long rowId, ReadOnlySpan<int> columns, Span<SqlValue> values)
    {
        using var latch = Latch.Read();
        ThrowIfUnusable();
        Store.Read(rowId, columns, values);
    }

    public bool TryReadForChange(in Snapshot snapshot, long rowId, Span<SqlValue> row)
    {
        using var latch = Latch.Write();
        Admit(snapshot);
        Store.Read(rowId, AllColumns, row);
        return CanChange(snapshot, rowId);
    }

    public long Insert(
        in Snapshot snapshot, ReadOnlySpan<SqlValue> row, ReadOnlySpan<LocalKeyProbe> uniqueKeys, List<LocalKeyProbe> duplicates)
    {
        var owner = snapshot.Owner!;
        using var latch = Latch.Write();
        var isNewWriter = Admit(snapshot);
        foreach (var probe in uniqueKeys)
        {
            if (probe.TrySetKey(row) && probe.Filter?.Invoke(row) != false && probe.CountLatched(snapshot, limit: 1) > 0)
            {
                duplicates.Add(probe);
            }
        }

        var rowId = _nextRowId;
        if (IsBulk(owner))
        {
            var bulk = BulkOf(owner, isNewWriter);
            Store.Insert(rowId, row);
            bulk.Inserted.Add(rowId);
        }
        else
        {
            var run = RunEndingAt(rowId, owner, isNewWriter);
            Store.Insert(rowId, row);
            run.Resize(run.Count + 1);
        }

        _nextRowId++;
        _storedRows++;
        return rowId;
    }

    public bool Delete(in Snapshot snapshot, long rowId)
    {
        using var latch = Latch.Write();
        var isNewWriter = Admit(snapshot);
        if (!CanChange(snapshot, rowId))
        {
            return false;
        }

        if (IsBulk(snapshot.Owner!))
        {
            BulkOf(snapshot.Owner!, isNewWriter).Deleted.Add(rowId);
        }
        else
        {
            History.Add(Record(new RowVersion(snapshot.Owner!, this, rowId, null, []), isNewWriter));
        }

        return true;
    }

    public bool TryUpdate(in Snapshot snapshot, long rowId, int[] columns, ReadOnlySpan<SqlValue> values)
    {
        using var latch = Latch.Write();
        var isNewWriter = Admit(snapshot);
        if (!CanChange(snapshot, rowId))
        {
            return true;
        }

        // A session indexes its copy when it next needs it, outside any undo order, so there every column counts as indexed.
        if (IsTemporary || IsBulk(snapshot.Owner!))
        {
            return false;
        }

        var before = new SqlValue[columns.Length];
        Store.Read(rowId, columns, before);
        if (!_indexed.TryLeaveOut(ref columns, ref before, ref values))
        {
            return false;
        }

        History.Add(Record(new RowVersion(snapshot.Owner!, this, rowId, columns, before), isNewWriter));
        snapshot.Owner!.NoteKept(before);
        Store.Update(rowId, columns, values);
        _updates++;
        return true;
    }

    public bool BeginMove(in Snapshot snapshot, long rowId) => Delete(snapshot, rowId);

    public long EndMove(
        in Snapshot snapshot, long rowId, int[] columns, SqlValue[] row, ReadOnlySpan<LocalKeyProbe> uniqueKeys,
            List<LocalKeyProbe> duplicates) =>
        Insert(snapshot, row, uniqueKeys, duplicates);

    public long TakeIdentity() => Identity!.Take();

    /// <summary>Keeps DDL away from a table whose rows the snapshot's transaction changes elsewhere.</summary>
    public void Join(in Snapshot snapshot)
    {
        using var latch = Latch.Write();
        if (Admit(snapshot))
        {
            Record(new WriterMark(snapshot.Owner!), isNewWriter: true);
        }
    }

    /// <summary>Excludes every other writer until the snapshot's transaction ends.</summary>
    public void Lock(in Snapshot snapshot)
    {
        using var latch = Latch.Write();
        _writers.Lock(snapshot);
    }

    public void Close(WriterGate gate)
    {
        using var latch = Latch.Write();
        _writers.Gate = gate;
    }

    /// <summary>The caller has locked the table and paused purging, so this needs no latch and readers go on.</summary>
    public StoredIndex CreateIndex(int id, int[] columns, IIndex? built = null)
    {
        var index = new StoredIndex(
            id, built ?? Store.CreateIndex(columns), columns, [.. columns.Select(c => Columns[c].Type.Collation)]);
        using var latch = Latch.Write();
        _indexed.Add(columns);
        return index;
    }

    public void DropIndex(StoredIndex index)
    {
        using var latch = Latch.Write();
        _indexed.Remove(index.Columns);
        index.IsDropped = true;
        if (!_isDropped)
        {
            index.Entries.Dispose();
        }
    }

    public void Drop()
    {
        using var latch = Latch.Write();
        if (!_isDropped)
        {
            _isDropped = true;
            Store.Dispose();
        }
    }

    /// <summary>Adds a row that is already committed, while the database opens and nothing else runs.</summary>
    public void Restore(long rowId, ReadOnlySpan<SqlValue> row)
    {
        Store.Insert(rowId, row);
        SkipRowIdsTo(rowId + 1);
        _storedRows++;
    }

    /// <summary>The counterpart of <see cref="Restore"/>.</summary>
    public void Discard(long rowId)
    {
        Store.Delete(rowId);
        _storedRows--;
    }

    /// <summary>For an undo or a purge, which must finish whatever the disk does. Called under the latch.</summary>
    public void DiscardQuietly(long rowId) => Mend(rowId, null);

    /// <summary>Puts back what an update overwrote, in the same way.</summary>
    public void RevertQuietly(RowVersion update) => Mend(update.RowId, update);

    public void NoteRestored(long rows, long nextRowId) => (_storedRows, _nextRowId) = (rows, nextRowId);

    public void SkipRowIdsTo(long rowId) => _nextRowId = Math.Max(_nextRowId, rowId);

    public void Undo(TableLock tableLock)
    {
        using var latch = Latch.Write();
        _writers.Unlock(tableLock);
    }

    // If the store fails here, its rows are no longer what the history says. The log still has every commit, so a reopen mends it.
    private void Mend(long rowId, RowVersion? undone)
    {
        try
        {
            if (_isDropped || _failure is not null)
            {
                return;
            }

            if (undone is null)
            {
                Discard(rowId);
            }
            else
            {
                Store.Update(rowId, undone.Columns, undone.Before);
            }
        }
        catch (Exception failure)
        {
            _failure = failure;
        }
    }

    private bool IsBulk(Transaction owner) => IsDurable && owner.IsLarge;

    private InsertRun RunEndingAt(long rowId, Transaction owner, bool isNewWriter)
    {
        if (isNewWriter || owner.Last is not InsertRun run || run.Table != this || run.RowId + run.Count != rowId
            || run.Statement < owner.LastReadingStatement)
        {
            History.Add(run = Record(new InsertRun(owner, this, rowId), isNewWriter));
        }

        return run;
    }

    private BulkChange BulkOf(Transaction owner, bool isNewWriter)
    {
        var last = owner.LastBulkChange(this);
        if (last?.Statement != owner.Statement)
        {
            History.Add(last = Record(new BulkChange(owner, this, last), isNewWriter));
        }

        return last!;
    }

    private bool Admit(in Snapshot snapshot)
    {
        var isNewWriter = _writers.Admit(snapshot);
        ThrowIfUnusable();
        if (isNewWriter && IsDurable)
        {
            (Store as ISourceTable)?.BeginChanges();
        }

        return isNewWriter;
    }

    private T Record<T>(T change, bool isNewWriter)
        where T : Change
    {
        change.Owner.Add(change);
        if (isNewWriter)
        {
            _writers.Add(change);
        }

        return change;
    }

    private bool CanChange(in Snapshot snapshot, long rowId)
    {
        // A cascade can reach a row that the snapshot does not see, so the insertion counts too.
        var deletion = History.Deletion(rowId);
        if ((deletion ?? History.NewestVersion(rowId) ?? History.Insertion(rowId)) is { } last && last.Owner != snapshot.Owner
            && !snapshot.Sees(last))
        {
            throw last.Owner.IsFinished
                ? new WriteConflictException(ConflictKind.Stale, this)
                : new WriteConflictException(ConflictKind.RowLock, this, last, rowId);
        }

        return deletion is null;
    }
}
