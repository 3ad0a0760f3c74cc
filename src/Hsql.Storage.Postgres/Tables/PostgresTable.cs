using System.Data;
using Hsql.Storage.Postgres.Connections;
using Hsql.Storage.Postgres.Statements;
using Npgsql;

namespace Hsql.Storage.Postgres.Tables;

/// <summary>A table on the server. Its layout there is read at the first use, and again after anything that may have changed it.</summary>
internal sealed class PostgresTable(NpgsqlDataSource source, TableSchema schema, TableName name) : IExternalTable
{
    // Others may fill a table unseen. Taking a small one for large costs a few lookups, and the reverse a whole scan.
    private const long LeastEstimate = 100_000;

    private volatile Layout? _layout;

    public TableName Name => name;

    public long EstimatedRows => Math.Max(LeastEstimate, _layout?.Relation.EstimatedRows ?? 0);

    public Layout LayoutIn(Pipeline pipeline) => _layout ??= Load(pipeline, name);

    public Layout Load(Pipeline pipeline, TableName at) => new(at, schema, Relation.Load(pipeline, at));

    public void ForgetLayout() => _layout = null;

    public string Explain(ScanRequest request)
    {
        using var pipeline = new Pipeline(source, IsolationLevel.ReadCommitted);
        var layout = LayoutIn(pipeline);
        return new Selection(layout, request).Select(request.Columns.Select(column => layout.Columns[column])).Text;
    }
}
