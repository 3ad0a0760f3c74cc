using System.Data;
using Hsql.Storage.Postgres.Connections;
using Hsql.Storage.Postgres.Tables;
using Npgsql;

namespace Hsql.Storage.Postgres;

/// <summary>Keeps tables in one database of a server that speaks PostgreSQL's protocol.</summary>
internal sealed class PostgresStore(NpgsqlDataSource source, bool ownsSource) : IExternalStore, IDisposable
{
    public string Locate(string schema, string table) => new TableName(Names.ToRemote(schema), Names.ToRemote(table)).Location;

    public IExternalTable Open(TableSchema schema, string location) => new PostgresTable(source, schema, TableName.Parse(location));

    public IExternalTransaction Begin(IsolationLevel level) => new PostgresTransaction(new Pipeline(source, level));

    public void Resolve(string prefix, string committed)
    {
        using var channel = new Channel(source);
        List<string> names = [];
        var prepared = new Sql("SELECT gid FROM pg_prepared_xacts WHERE database = current_database()");
        channel.Send([prepared], row => names.Add(row.GetString(0)), isTimed: true);
        foreach (var name in names.Where(name => name.StartsWith(prefix, StringComparison.Ordinal)))
        {
            var verb = name.StartsWith(committed, StringComparison.Ordinal) ? "COMMIT" : "ROLLBACK";
            channel.Send([new($"{verb} PREPARED {Names.TransactionLiteral(name)}")], isTimed: true);
        }
    }

    public void Dispose() => (ownsSource ? source : null)?.Dispose();
}
