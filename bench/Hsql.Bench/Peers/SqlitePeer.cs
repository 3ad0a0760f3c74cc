using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace Hsql.Bench;

internal sealed class SqlitePeer() : Peer("sqlite")
{
    public override DbConnection Open(string? path)
    {
        var connection = new SqliteConnection($"Data Source=\"{path ?? ":memory:"}\";Pooling=False");
        connection.Open();

        // In memory its sorts would otherwise spill to temporary files.
        connection.Execute(path is null
            ? "PRAGMA temp_store = MEMORY"
            : "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -50000");
        return connection;
    }

    public override void AfterLoad(DbConnection connection) => connection.Execute("ANALYZE");
}
