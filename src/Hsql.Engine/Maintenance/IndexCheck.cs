using Hsql.Engine.Catalogs;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Writing;
using Hsql.Storage;

namespace Hsql.Engine.Maintenance;

/// <summary>Compares an index with its table, a batch at a time. Nothing else may be using the table.</summary>
internal sealed class IndexCheck(StatementContext context, Table table, TableIndex index)
{
    private StoredIndex Stored => index.Stored;

    /// <summary>If each row is found under its key, and there are no more entries than rows, the index has exactly the rows.</summary>
    public IEnumerable<string> Faults()
    {
        var name = $"Index {index.Name} of table {table.Name}";
        var entry = new SqlValue[Stored.Columns.Length + 1];
        var found = new long[1];
        var rows = 0L;
        foreach (var (rowId, row) in TableCursor.ReadAll(context, table))
        {
            rows++;
            CopyEntry(rowId, row, entry);
            if (Stored.Entries.Read(KeyRange.Equal(entry), descending: false, found) == 0 || found[0] != rowId)
            {
                yield return $"{name} lacks the row {Violations.Show(row)}.";
            }
        }

        if (Entries().LongCount() is var entries && entries != rows)
        {
            yield return $"{name} has {entries} entries for {rows} rows.";
        }
    }

    /// <summary>The rows in the index's order, each in the same array. It fails at an entry that is out of order.</summary>
    public IEnumerable<SqlValue[]> Entries()
    {
        var rowIds = new long[RowBatch.MaxRows];
        var row = new SqlValue[table.Columns.Length];
        SqlValue[] last = [];
        for (var count = rowIds.Length; count == rowIds.Length;)
        {
            context.ThrowIfInterrupted();
            count = Stored.Entries.Read(new KeyRange { Low = last, ExcludesLow = last.Length > 0 }, descending: false, rowIds);
            for (var i = 0; i < count; i++)
            {
                table.Rows.Read(rowIds[i], table.Rows.AllColumns, row);
                if (last.Length == 0)
                {
                    last = new SqlValue[Stored.Columns.Length + 1];
                }
                else if (Stored.CompareKey(row, last.AsSpan(..^1)) is var order
                    && (order < 0 || (order == 0 && rowIds[i] <= last[^1].AsInt64)))
                {
                    throw SqlError.DamagedFile.With($"Index {index.Name} is out of order at the row {Violations.Show(row)}.");
                }

                CopyEntry(rowIds[i], row, last);
                yield return row;
            }
        }
    }

    private void CopyEntry(long rowId, SqlValue[] row, SqlValue[] entry)
    {
        for (var i = 0; i < Stored.Columns.Length; i++)
        {
            entry[i] = row[Stored.Columns[i]];
        }

        entry[^1] = SqlValue.From(rowId);
    }
}
