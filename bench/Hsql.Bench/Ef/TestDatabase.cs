using System.Data.Common;
using Hsql.Ado;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Hsql.Bench;

/// <summary>A new database with an open connection, in each provider's own way. Disposing it removes the database.</summary>
internal sealed class TestDatabase : IDisposable
{
    private readonly IDisposable _owner;

    private TestDatabase(IDisposable owner, DbConnection connection) => (_owner, Connection) = (owner, connection);

    public DbConnection Connection { get; }

    private DbContextOptions Options => field ??= Connection is HsqlConnection
        ? new DbContextOptionsBuilder().UseHsql(Connection).Options
        : new DbContextOptionsBuilder().UseSqlite(Connection).Options;

    public static TestDatabase Create(AdoPeer peer, Storage storage)
    {
        if (storage == Storage.Memory)
        {
            return peer is HsqlPeer ? Of(HsqlDataSource.CreateInMemory()) : InSqliteMemory();
        }

        var files = new Database(peer, storage);
        return new(files, files.Connection);
    }

    public Store NewContext() => new(Options);

    /// <summary>Copies a database in memory.</summary>
    public TestDatabase Copy()
    {
        if (_owner is HsqlDataSource source)
        {
            return Of(source.Copy());
        }

        var copy = InSqliteMemory();
        ((SqliteConnection)Connection).BackupDatabase((SqliteConnection)copy.Connection);
        return copy;
    }

    public void Dispose()
    {
        Connection.Dispose();
        _owner.Dispose();
    }

    private static TestDatabase Of(HsqlDataSource source) => new(source, source.OpenConnection());

    private static TestDatabase InSqliteMemory()
    {
        var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        return new(connection, connection);
    }
}
