using Hsql.Engine.Transactions;

namespace Hsql.Engine.Tables;

/// <summary>The rows of a table as a statement changes them, here or in an external store.</summary>
internal interface IWritableRows
{
    long TakeIdentity();

    /// <summary>Reads the newest values of a row, whoever wrote them.</summary>
    void Read(long rowId, ReadOnlySpan<int> columns, Span<SqlValue> values);

    /// <summary>Reads a row that is about to be changed, unless that would conflict. Returns false if it is already deleted.</summary>
    bool TryReadForChange(in Snapshot snapshot, long rowId, Span<SqlValue> row);

    /// <summary>Inserts a row and returns its id. Unique keys that another row has now are added to the duplicates.</summary>
    long Insert(in Snapshot snapshot, ReadOnlySpan<SqlValue> row, ReadOnlySpan<LocalKeyProbe> uniqueKeys, List<LocalKeyProbe> duplicates);

    /// <summary>Returns false if the transaction has already deleted the row.</summary>
    bool Delete(in Snapshot snapshot, long rowId);

    /// <summary>Updates a row in place. Where an indexed column would change it does nothing and returns false.</summary>
    bool TryUpdate(in Snapshot snapshot, long rowId, int[] columns, ReadOnlySpan<SqlValue> values);

    /// <summary>
    /// Starts a change of a row's keys, during which it still has its old values. Returns false if it is already deleted.
    /// </summary>
    bool BeginMove(in Snapshot snapshot, long rowId);

    /// <summary>Gives the row all its new values, as <see cref="Insert"/> does, and returns its id from now on.</summary>
    long EndMove(
        in Snapshot snapshot, long rowId, int[] columns, SqlValue[] row, ReadOnlySpan<LocalKeyProbe> uniqueKeys,
            List<LocalKeyProbe> duplicates);
}
