using Hsql.Engine.Transactions;
using Hsql.Journaling;

namespace Hsql.Engine.Tables;

/// <summary>A change to consecutive rows of one table.</summary>
internal abstract class TableChange(Transaction owner, VersionedTable table, long rowId) : Change(owner)
{
    public VersionedTable Table { get; } = table;

    public long RowId { get; } = rowId;

    public virtual long Count => 1;

    public override bool IsLogged => !Table.IsTemporary;

    protected void WriteInsertions(IChangeSink sink, IEnumerable<long> rowIds)
    {
        using var row = new ValueBuffer(Table.Columns.Count);
        foreach (var rowId in rowIds)
        {
            Table.Read(rowId, Table.AllColumns, row.Values);
            sink.Insert(Table.Id, rowId, row.Values);
        }

        Table.Identity?.WriteTo(sink);
    }
}

/// <summary>Rows inserted one after another, so that a bulk load needs one record and not one a row.</summary>
internal sealed class InsertRun(Transaction owner, VersionedTable table, long rowId) : TableChange(owner, table, rowId)
{
    private long _count;

    public override long Count => Volatile.Read(ref _count);

    /// <summary>Whether no snapshot needs it any more.</summary>
    public bool IsRetired { get; set; }

    public void Resize(long count) => Volatile.Write(ref _count, count);

    public void Truncate(long count)
    {
        // One row for each hold of the latch, so that readers go on during a large rollback.
        while (Count > count)
        {
            using var latch = Table.Latch.Write();
            Table.DiscardQuietly(RowId + Count - 1);
            Resize(Count - 1);
        }

        if (count == 0)
        {
            Purge();
        }
    }

    public override bool Locks(long rowId) => IsPending && rowId < RowId + Count;

    /// <summary>The ids that it has now.</summary>
    public IEnumerable<long> RowIds() => Count == 0 ? [] : Enumerable.Sequence(RowId, RowId + Count - 1, 1);

    public override void WriteTo(IChangeSink sink) => WriteInsertions(sink, RowIds());

    public override void Purge()
    {
        using var latch = Table.Latch.Write();
        Table.History.Retire(this);
    }

    protected override void Revert() => Truncate(0);
}

/// <summary>A deletion, or the values that an update in place overwrote. A deleted row stays in the store until it is purged.</summary>
internal sealed class RowVersion(Transaction owner, VersionedTable table, long rowId, int[]? columns, SqlValue[] before)
    : TableChange(owner, table, rowId)
{
    public bool IsDeletion => columns is null;

    public ReadOnlySpan<int> Columns => columns;

    public ReadOnlySpan<SqlValue> Before => before;

    public RowVersion? Older { get; set; }

    public RowVersion? Newer { get; set; }

    public override void WriteTo(IChangeSink sink)
    {
        if (IsDeletion)
        {
            sink.Delete(Table.Id, RowId);
            return;
        }

        // The row is still locked, so these are the transaction's own last values.
        using var after = new ValueBuffer(Columns.Length);
        Table.Read(RowId, Columns, after.Values);
        sink.Update(Table.Id, RowId, Columns, after.Values);
    }

    public override void Purge()
    {
        using var latch = Table.Latch.Write();
        if (IsDeletion)
        {
            Table.DiscardQuietly(RowId);
        }

        Table.History.Remove(this);
    }

    protected override void Revert()
    {
        using var latch = Table.Latch.Write();
        if (!IsDeletion)
        {
            Table.RevertQuietly(this);
        }

        Table.History.Remove(this);
    }
}

/// <summary>DDL's exclusive hold on a table. Once committed, it tells writers with an older snapshot that their plan is stale.</summary>
internal sealed class TableLock(Transaction owner, VersionedTable table, TableLock? replaced) : TableChange(owner, table, 0)
{
    public TableLock? Replaced { get; private set; } = replaced;

    public override void Purge() => Replaced = null;

    protected override void Revert() => Table.Undo(this);
}

/// <summary>Says that its transaction writes a table, for one whose changes leave no other record here.</summary>
internal sealed class WriterMark(Transaction owner) : Change(owner)
{
    public override bool IsLogged => false;

    protected override void Revert()
    {
        // It stops being pending, which is all that DDL looks at.
    }
}
