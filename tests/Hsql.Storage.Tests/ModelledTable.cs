using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Storage.Tests;

/// <summary>A table, MEMORY unless given, beside a dictionary that takes the same writes and says what each read should give.</summary>
internal sealed class ModelledTable(SqlType[] types, ITable? table = null) : IDisposable
{
    public ITable Table { get; } = table ?? Create(types);

    public SortedDictionary<long, SqlValue[]> Rows { get; } = [];

    public static ITable Create(params SqlType[] types)
    {
        using var services = new HsqlBuilder(new ServiceCollection()).AddMemoryStore().Services.BuildServiceProvider();
        var store = (ITableStore)services.GetServices<StoreRegistration>().Single(store => store.Name == "MEMORY").Create(services);
        return store.CreateTable(Schema(types));
    }

    public static TableSchema Schema(SqlType[] types) => new(1, "T", [.. types.Select((type, i) => new ColumnSchema($"C{i}", type))]);

    public void Insert(long rowId, params SqlValue[] row)
    {
        Table.Insert(rowId, row);
        Rows.Add(rowId, row);
    }

    public void Update(long rowId, int column, SqlValue value)
    {
        Table.Update(rowId, [column], [value]);
        Rows[rowId][column] = value;
    }

    public void Delete(long rowId)
    {
        Table.Delete(rowId);
        Rows.Remove(rowId);
    }

    /// <summary>Checks that a scan gives true rows in order, and all that meet the filters.</summary>
    public void CheckScan(long from, int[] columns, ColumnFilter[] filters, int batchSize)
    {
        var batch = new RowBatch(columns.Select(column => types[column].Kind));
        var rowIds = new long[batchSize];
        var found = new List<long>();
        for (var next = from; next >= 0;)
        {
            next = Table.Scan(next, columns, filters, rowIds, batch);
            CheckBatch(rowIds[..batch.Count], columns, batch);
            found.AddRange(rowIds[..batch.Count]);
        }

        Assert.Equal(Rows.Keys.Where(id => id >= from && MeetsAll(id)), found.Where(MeetsAll));

        bool MeetsAll(long rowId) => filters.All(filter => Meets(Rows[rowId][filter.Column], filter));
    }

    public void CheckReads(long[] rowIds, int[] columns)
    {
        var batch = new RowBatch(columns.Select(column => types[column].Kind));
        Table.Fetch(rowIds, columns, batch);
        CheckBatch(rowIds, columns, batch);
        var values = new SqlValue[columns.Length];
        foreach (var rowId in rowIds)
        {
            Table.Read(rowId, columns, values);
            CheckRow(rowId, columns, values);
        }
    }

    /// <summary>The entries that an index should have, in order.</summary>
    public List<SqlValue[]> Entries(int[] key) =>
    [
        .. Rows.Select(row => (SqlValue[])[.. key.Select(column => row.Value[column]), SqlValue.From(row.Key)])
            .Order(Comparer<SqlValue[]>.Create((left, right) => Compare(key, left, right))),
    ];

    /// <summary>Compares an entry with a bound, on the bound's length.</summary>
    public int Compare(int[] key, SqlValue[] entry, ReadOnlySpan<SqlValue> bound)
    {
        var order = 0;
        for (var i = 0; order == 0 && i < bound.Length; i++)
        {
            order = SqlOrder.Compare(entry[i], bound[i], i < key.Length ? types[key[i]].Collation : Collation.Ordinal);
        }

        return order;
    }

    public void Dispose() => Table.Dispose();

    private void CheckBatch(long[] rowIds, int[] columns, RowBatch batch)
    {
        Assert.Equal(rowIds.Length, batch.Count);
        for (var i = 0; i < rowIds.Length; i++)
        {
            SqlValue[] values = [.. batch.Columns.Select(vector => vector[i])];
            CheckRow(rowIds[i], columns, values);
            Assert.True(batch.Columns.All(vector => vector.MayHaveNulls || !vector.Nulls[i]));
        }
    }

    private void CheckRow(long rowId, int[] columns, SqlValue[] values) => Assert.Equal(
        string.Join('|', columns.Select(column => RandomValues.Describe(Rows[rowId][column]))),
        string.Join('|', values.Select(RandomValues.Describe)));

    private bool Meets(SqlValue value, ColumnFilter filter) =>
        !value.IsNull && (filter.Operator, SqlOrder.Compare(value, filter.Value, types[filter.Column].Collation))
            is (ComparisonOperator.Equal or ComparisonOperator.LessOrEqual or ComparisonOperator.GreaterOrEqual, 0)
            or (ComparisonOperator.NotEqual or ComparisonOperator.Less or ComparisonOperator.LessOrEqual, < 0)
            or (ComparisonOperator.NotEqual or ComparisonOperator.Greater or ComparisonOperator.GreaterOrEqual, > 0);
}
