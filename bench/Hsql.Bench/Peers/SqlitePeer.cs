using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace Hsql.Bench;

internal sealed class SqlitePeer() : Peer("sqlite")
{
    public override DbConnection Open()
    {
        var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();

        // Otherwise its sorts spill to temporary files.
        connection.Execute("PRAGMA temp_store = MEMORY");
        return connection;
    }

    public override void AfterLoad(DbConnection connection) => connection.Execute("ANALYZE");
}
