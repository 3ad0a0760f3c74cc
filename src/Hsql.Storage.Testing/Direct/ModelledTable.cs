using System.Diagnostics.CodeAnalysis;
using Hsql.Storage.Memory;
using static Hsql.Storage.Testing.StoreContractException;

namespace Hsql.Storage.Testing;

/// <summary>A table, MEMORY unless given, beside a dictionary that takes the same writes and says what each read should give.</summary>
/// <remarks>Each check throws a <see cref="StoreContractException"/>.</remarks>
[Experimental("HSQL001")]
public sealed class ModelledTable(SqlType[] types, ITable? table = null) : IDisposable
{
    /// <summary>The table under test.</summary>
    public ITable Table { get; } = table ?? Create(types);

    /// <summary>The rows that it should have.</summary>
    public SortedDictionary<long, SqlValue[]> Rows { get; } = [];

    /// <summary>Makes a MEMORY table.</summary>
    public static ITable Create(params SqlType[] types) => new MemoryStore().CreateTable(Schema(types));

    /// <summary>A table with the columns C0, C1 and so on.</summary>
    public static TableSchema Schema(SqlType[] types) => new(1, "T", [.. types.Select((type, i) => new ColumnSchema($"C{i}", type))]);

    /// <summary>Inserts into both.</summary>
    public void Insert(long rowId, params SqlValue[] row)
    {
        Table.Insert(rowId, row);
        Rows.Add(rowId, [.. row]);
    }

    /// <summary>Updates one column of both.</summary>
    public void Update(long rowId, int column, SqlValue value) => Update(rowId, [column], [value]);

    /// <summary>Updates both.</summary>
    public void Update(long rowId, int[] columns, SqlValue[] values)
    {
        Table.Update(rowId, columns, values);
        for (var i = 0; i < columns.Length; i++)
        {
            Rows[rowId][columns[i]] = values[i];
        }
    }

    /// <summary>Deletes from both.</summary>
    public void Delete(long rowId)
    {
        Table.Delete(rowId);
        Rows.Remove(rowId);
    }

    /// <summary>Checks that a scan gives true rows in order, and all that meet the filters.</summary>
    public void CheckScan(long from, int[] columns, ColumnFilter[] filters, int batchSize)
    {
        var batch = UsedBatch(columns);
        var rowIds = new long[batchSize];
        var found = new List<long>();
        for (var next = from; next != -1;)
        {
            var start = next;
            next = Table.Scan(start, columns, filters, rowIds, batch);
            Require(batch.Count <= batchSize, Rules.ScanRows, () => $"The batch has {batch.Count} rows, with room for {batchSize} ids.");
            var given = rowIds[..batch.Count];
            Require(next == -1 || next > given.Append(start).Max(), Rules.ScanProgress, () =>
                $"From {start} it gave the rows {Words.List(given)}, and returned {next}.");
            Require(given.All(Rows.ContainsKey), Rules.ScanRows, () => $"It gave the rows {Words.List(given)}, and not all of them exist.");
            CheckBatch(given, columns, batch);
            found.AddRange(given);
        }

        RequireEqual([.. found.Where(id => id >= from).Distinct().Order()], found, Rules.ScanRows, "the row ids");
        RequireEqual<long>(
            [.. Rows.Keys.Where(id => id >= from && MeetsAll(id))],
            [.. found.Where(MeetsAll)],
            filters.Length == 0 ? Rules.ScanRows : Rules.Filters,
            "the row ids");

        bool MeetsAll(long rowId) => filters.All(filter => filter.Matches(Rows[rowId][filter.Column], types[filter.Column].Collation));
    }

    /// <summary>Checks <see cref="ITable.Read"/> and <see cref="ITable.Fetch"/>.</summary>
    public void CheckReads(long[] rowIds, int[] columns)
    {
        var values = new SqlValue[columns.Length];
        foreach (var rowId in rowIds)
        {
            Table.Read(rowId, columns, values);
            CheckRow(rowId, columns, values);
        }

        var batch = UsedBatch(columns);
        Table.Fetch(rowIds, columns, batch);
        Require(batch.Count == rowIds.Length, Rules.Fetch, () => $"For {rowIds.Length} ids, the batch has {batch.Count} rows.");
        CheckBatch(rowIds, columns, batch);
    }

    /// <summary>The entries that an index should have, in order.</summary>
    public List<SqlValue[]> Entries(int[] key)
    {
        var collations = Collations(key);
        List<SqlValue[]> entries =
            [.. Rows.Select(row => (SqlValue[])[.. key.Select(column => row.Value[column]), SqlValue.From(row.Key)])];
        entries.Sort((left, right) => KeyRange.Compare(left, right, collations));
        return entries;
    }

    /// <summary>Compares an entry with a bound, on the bound's length.</summary>
    public int Compare(int[] key, SqlValue[] entry, ReadOnlySpan<SqlValue> bound) => KeyRange.Compare(entry, bound, Collations(key));

    /// <summary>Drops the table.</summary>
    public void Dispose() => Table.Dispose();

    internal Collation[] Collations(int[] key) => Array.ConvertAll(key, column => types[column].Collation);

    private static bool AreSame(SqlValue left, SqlValue right) => left.Kind == right.Kind && left.Kind switch
    {
        SqlKind.Double when double.IsNaN(left.AsDouble) => double.IsNaN(right.AsDouble),
        SqlKind.Binary or SqlKind.Uuid => left.AsBytes.SequenceEqual(right.AsBytes),
        _ => left.Bits == right.Bits && left.Extra == right.Extra && Equals(left.Reference, right.Reference),
    };

    // The engine reuses its batches, so a store never gets a clean one.
    private RowBatch UsedBatch(int[] columns)
    {
        var batch = new RowBatch(columns.Select(column => types[column].Kind));
        batch.Add(new SqlValue[columns.Length]);
        return batch;
    }

    private void CheckBatch(long[] rowIds, int[] columns, RowBatch batch)
    {
        var values = new SqlValue[columns.Length];
        for (var i = 0; i < rowIds.Length; i++)
        {
            for (var place = 0; place < values.Length; place++)
            {
                values[place] = batch.Columns[place][i];
                Require(batch.Columns[place].MayHaveNulls || !values[place].IsNull, Rules.Nulls, () =>
                    "MayHaveNulls is false beside a NULL.");
            }

            CheckRow(rowIds[i], columns, values);
        }
    }

    private void CheckRow(long rowId, int[] columns, SqlValue[] values)
    {
        var row = Rows[rowId];
        for (var i = 0; i < columns.Length; i++)
        {
            var (expected, actual) = (row[columns[i]], values[i]);
            if (!AreSame(expected, actual))
            {
                throw new StoreContractException(
                    expected.IsNull || actual.IsNull ? Rules.Nulls : Rules.Values,
                    $"C{columns[i]} of row {rowId} should be {expected.Kind} {Words.Row([expected])}, "
                    + $"but is {actual.Kind} {Words.Row([actual])}.");
            }
        }
    }
}
