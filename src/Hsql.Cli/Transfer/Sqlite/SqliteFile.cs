using Hsql.Cli.Transfer.Model;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Hsql.Cli.Transfer.Sqlite;

/// <summary>A connection to a SQLite file, inside one transaction.</summary>
internal sealed class SqliteFile : IDisposable
{
    private readonly CancellationTokenRegistration _interruption;

    public SqliteFile(string path, SqliteOpenMode mode, Job job)
    {
        // A full path cannot be taken for a URI or for :memory:.
        var keys = new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Mode = mode,
            Pooling = false,
            ForeignKeys = false,
        };
        Connection = new(keys.ConnectionString);
        Session = new(Connection, job.Cancellation);
        try
        {
            Connection.Open();
            Session.Execute($"PRAGMA trusted_schema = OFF; {(mode == SqliteOpenMode.ReadOnly ? "BEGIN" : "BEGIN IMMEDIATE")}");
            Session.Count("SELECT COUNT(*) FROM sqlite_schema");
        }
        catch (SqliteException error)
        {
            Connection.Dispose();
            throw Job.Failure($"{path}: {error.Message}");
        }

        _interruption = job.Cancellation.Register(() => raw.sqlite3_interrupt(Connection.Handle));
    }

    /// <summary>What follows a database's name in those of its files. An old journal would spoil a new file.</summary>
    public static string[] Suffixes => ["-journal", "-wal", "-shm", ""];

    public SqliteConnection Connection { get; }

    public Session Session { get; }

    public void Dispose()
    {
        _interruption.Dispose();
        Connection.Dispose();
    }
}
