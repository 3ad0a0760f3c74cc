using Hsql.Engine.Transactions;
using Hsql.Journaling;

namespace Hsql.Engine.Tables;

/// <summary>
/// The rows that a large transaction inserts into and deletes from a table on disk, as bits, so that it can outgrow memory.
/// </summary>
/// <remarks>
/// An update is then a deletion and an insertion, which leaves the old values on disk too. The table's latch guards the sets.
/// </remarks>
/// <param name="owner">The transaction.</param>
/// <param name="table">The table.</param>
/// <param name="predecessor">The transaction's last such change to the table, from an earlier statement.</param>
internal sealed class BulkChange(Transaction owner, VersionedTable table, BulkChange? predecessor) : TableChange(owner, table, 0)
{
    private volatile BulkChange? _foldedInto;

    public RowIdSet Inserted { get; } = new();

    public RowIdSet Deleted { get; } = new();

    public BulkChange? Predecessor { get; } = predecessor;

    public override bool Locks(long rowId) => (_foldedInto ?? this).IsPending;

    /// <summary>Hands its rows to its predecessor, so that a million small statements do not leave a million records.</summary>
    public void Fold()
    {
        using var latch = Table.Latch.Write();
        Predecessor!.Inserted.Add(Inserted);
        Predecessor.Deleted.Add(Deleted);
        _foldedInto = Predecessor;
        Table.History.Remove(this);
    }

    public override void WriteTo(IChangeSink sink)
    {
        foreach (var rowId in Deleted.Ascending().Where(rowId => !Inserted.Contains(rowId)))
        {
            sink.Delete(Table.Id, rowId);
        }

        WriteInsertions(sink, Inserted.Ascending().Where(rowId => !Deleted.Contains(rowId)));
    }

    public override void Purge() => Discard(Deleted);

    protected override void Revert() => Discard(Inserted);

    // One row for each hold of the latch, so that readers go on.
    private void Discard(RowIdSet rows)
    {
        foreach (var rowId in rows.Ascending())
        {
            using var row = Table.Latch.Write();
            Table.DiscardQuietly(rowId);
            rows.Remove(rowId);
        }

        using var latch = Table.Latch.Write();
        Table.History.Remove(this);
    }
}
