using Hsql.Ado;
using Hsql.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Tests.Maintenance;

public sealed class IndexCheckTests : MaintenanceTest
{
    [Fact]
    public void Check_finds_an_index_that_disagrees_with_its_table()
    {
        Run("db", "CREATE TABLE t (a INT, b INT); CREATE INDEX by_b ON t (b); INSERT INTO t VALUES (1, 20), (2, 10)");
        var builder = new HsqlDataSourceBuilder($"Data Source={PathOf("db")}");
        var services = builder.Composition.Services;
        var memory = services.Select(service => service.ImplementationInstance).OfType<StoreRegistration>().Last(s => s.Name == "MEMORY");
        services.AddSingleton(memory with { Create = provider => new FaultyStore((ITableStore)memory.Create(provider)) });
        using var source = builder.Build();
        List<string> faults = [];

        Assert.Equal(3, source.Check(faults.Add));
        Assert.Matches(@"BY_B.*lacks the row \(1, 20\).*lacks the row \(2, 10\).*out of order", string.Join(' ', faults));
    }

    private sealed class FaultyStore(ITableStore store) : ITableStore
    {
        public ITable CreateTable(TableSchema schema) => new FaultyTable(store.CreateTable(schema));
    }

    /// <summary>Builds every index on the first column.</summary>
    private sealed class FaultyTable(ITable table) : ITable
    {
        public IIndex CreateIndex(IReadOnlyList<int> columns) => table.CreateIndex([0]);

        public void Insert(long rowId, ReadOnlySpan<SqlValue> row) => table.Insert(rowId, row);

        public void Update(long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values) => table.Update(rowId, columns, values);

        public void Delete(long rowId) => table.Delete(rowId);

        public void Read(long rowId, ReadOnlySpan<int> columns, Span<SqlValue> values) => table.Read(rowId, columns, values);

        public void Fetch(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch) => table.Fetch(rowIds, columns, batch);

        public long Scan(
            long fromRowId, ReadOnlySpan<int> columns, ReadOnlySpan<ColumnFilter> filters, Span<long> rowIds, RowBatch batch) =>
            table.Scan(fromRowId, columns, filters, rowIds, batch);

        public void Dispose() => table.Dispose();
    }
}
