using Hsql.Engine.Catalogs;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;

namespace Hsql.Engine.External;

/// <summary>
/// Lets a statement write a table in an external store. The store has locked each row that comes here, and keeps keys unique.
/// </summary>
internal sealed class ExternalRows(Table table, StatementContext context) : IWritableRows
{
    private PendingRows Pending => context.External.RowsOf(table);

    public long TakeIdentity() =>
        Pending.Branch.Write(context.Interrupt, Effects.None, remote => remote.TakeIdentity(table.External!.Table, table.IdentityColumn));

    public void Read(long rowId, ReadOnlySpan<int> columns, Span<SqlValue> values)
    {
        var row = Pending[rowId];
        for (var i = 0; i < columns.Length; i++)
        {
            values[i] = row[columns[i]];
        }
    }

    public bool TryReadForChange(in Snapshot snapshot, long rowId, Span<SqlValue> row)
    {
        Pending[rowId].CopyTo(row);
        return !Pending.IsDeleted(rowId);
    }

    public long Insert(
        in Snapshot snapshot, ReadOnlySpan<SqlValue> row, ReadOnlySpan<LocalKeyProbe> uniqueKeys, List<LocalKeyProbe> duplicates)
    {
        table.Rows.Join(snapshot);
        return Pending.Insert(context.Interrupt, row);
    }

    public bool Delete(in Snapshot snapshot, long rowId)
    {
        var exists = BeginMove(snapshot, rowId);
        if (exists)
        {
            Pending.Delete(rowId);
        }

        return exists;
    }

    public bool TryUpdate(in Snapshot snapshot, long rowId, int[] columns, ReadOnlySpan<SqlValue> values)
    {
        if (table.Indexes.Any(index => index.Columns.Any(columns.Contains)))
        {
            return false;
        }

        if (BeginMove(snapshot, rowId))
        {
            Pending.Update(rowId, columns, values);
        }

        return true;
    }

    public bool BeginMove(in Snapshot snapshot, long rowId)
    {
        table.Rows.Join(snapshot);
        return !Pending.IsDeleted(rowId);
    }

    // A real update, since a deletion would lose the columns that Hsql does not see, and set off the other system's own cascades.
    public long EndMove(
        in Snapshot snapshot, long rowId, int[] columns, SqlValue[] row, ReadOnlySpan<LocalKeyProbe> uniqueKeys,
        List<LocalKeyProbe> duplicates)
    {
        Pending.Update(rowId, columns, Array.ConvertAll(columns, column => row[column]));
        return rowId;
    }
}
