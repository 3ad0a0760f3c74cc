using System.Data.Common;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;

namespace Hsql.Bench;

internal sealed class SqlitePeer() : AdoPeer(Sqlite)
{
    public override bool SharesMemory => false;

    public override DbConnection Open(Storage storage, string path)
    {
        var connection = new SqliteConnection($"Data Source=\"{(storage == Storage.Memory ? ":memory:" : path)}\";Pooling=False");
        connection.Open();
        connection.Execute(storage switch
        {
            // Its sorts would otherwise spill to temporary files.
            Storage.Memory => "PRAGMA temp_store = MEMORY",
            Storage.Disk => "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -50000",
            _ => "PRAGMA busy_timeout = 60000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL",
        });
        return connection;
    }

    /// <summary>Its dates are ISO 8601 text.</summary>
    public override string Translate(string sql) => Regex.Replace(
        sql.Replace("DATE '", "'", StringComparison.Ordinal), @"EXTRACT\(YEAR FROM (\w+)\)", "CAST(SUBSTR($1, 1, 4) AS INTEGER)");

    public override void AfterLoad(DbConnection connection) => connection.Execute("ANALYZE");

    /// <summary>The provider's own Cancel does nothing.</summary>
    public override void Cancel(DbCommand command) => SQLitePCL.raw.sqlite3_interrupt(((SqliteConnection)command.Connection!).Handle);

    public override long BytesHeld(DbConnection connection) =>
        connection.Sum("SELECT page_count * page_size FROM pragma_page_count(), pragma_page_size()", row => row.GetInt64(0));
}
