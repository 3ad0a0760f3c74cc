using Hsql.Ado;
using Hsql.Storage;
using Hsql.Storage.Memory;
using Hsql.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Tests.Queries;

public sealed class SamplingTests : IDisposable
{
    private const int Rows = 30_000;

    private readonly CountingStore _store = new();
    private readonly HsqlDataSource _source;
    private readonly HsqlConnection _connection;

    public SamplingTests()
    {
        var builder = new HsqlDataSourceBuilder($"Data Source=mem:{Guid.NewGuid():N}");
        var services = builder.Composition.Services;
        var memory = services.Select(service => service.ImplementationInstance).OfType<StoreRegistration>().Last(s => s.Name == "MEMORY");
        services.AddSingleton(memory with { Create = _ => _store });
        _source = builder.Build();
        _connection = _source.OpenConnection();
        _connection.Run($"""
            CREATE TABLE t(id INT PRIMARY KEY, parent INT, flag INT, x INT); CREATE INDEX by_parent ON t(parent);
            CREATE INDEX by_flag ON t(flag); INSERT INTO t {StatisticsTests.Shop.Numbers(Rows)} SELECT i, i / 10 + 1, MOD(i, 2), i FROM n
            """);
        _store.Reads = 0;
    }

    public void Dispose()
    {
        _connection.Dispose();
        _source.Dispose();
    }

    [Theory]
    [InlineData("SELECT x FROM t WHERE flag = 1 AND id = 7 AND x > 0")]
    [InlineData("SELECT MAX(x) FROM t WHERE flag = 1 AND parent = 7 GROUP BY flag")]
    [InlineData("SELECT x FROM t WHERE id BETWEEN 7 AND 12")]
    [InlineData("SELECT x FROM t WHERE id > 7 ORDER BY id LIMIT 3")]
    [InlineData("SELECT p.x FROM t JOIN t p ON t.parent = p.id WHERE t.id = 7 AND p.x > 0")]
    [InlineData("SELECT p.x FROM t LEFT JOIN t p ON t.parent = p.id WHERE t.id = 7")]
    [InlineData("UPDATE t SET x = 1 WHERE id = 7")]
    [InlineData("CREATE VIEW v AS SELECT t.x FROM t JOIN t p ON t.parent = p.x WHERE t.flag = 1")]
    public void A_statement_that_reads_few_rows_samples_nothing(string statement)
    {
        _connection.Run(statement);
        Assert.InRange(_store.Reads, 0, 200);
    }

    [Theory]
    [InlineData("SELECT c.x FROM t JOIN t c ON c.parent = t.x WHERE t.parent = 7")]
    [InlineData("SELECT x FROM t WHERE parent = (SELECT x FROM t WHERE id = 7)")]
    public void Seeks_from_few_rows_make_do_with_small_samples(string query)
    {
        _connection.Run($"EXPLAIN {query}");
        Assert.InRange(_store.Reads, 1, 2000);
    }

    [Fact]
    public void A_column_is_sampled_in_part_and_once()
    {
        _connection.Run("EXPLAIN SELECT id FROM t WHERE x > 5");
        Assert.InRange(_store.Reads, 1000, Rows / 3);
        _store.Reads = 0;
        _connection.Run("EXPLAIN SELECT flag FROM t WHERE x = 9");
        Assert.Equal(0, _store.Reads);
    }

    private sealed class CountingStore : ITableStore
    {
        public int Reads { get; set; }

        public ITable CreateTable(TableSchema schema) => new CountingTable(schema, this);
    }

    private sealed class CountingTable(TableSchema schema, CountingStore store) : KeyValueTable(schema)
    {
        private readonly Dictionary<long, SqlValue[]> _rows = [];

        protected override void PutRow(long rowId, ReadOnlySpan<SqlValue> row) => _rows[rowId] = row.ToArray();

        protected override ReadOnlySpan<SqlValue> GetRow(long rowId)
        {
            store.Reads++;
            return _rows[rowId];
        }

        protected override void RemoveRow(long rowId) => _rows.Remove(rowId);
    }
}
