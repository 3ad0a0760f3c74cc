using System.Data.Common;

namespace Hsql.Bench;

internal enum Storage
{
    Memory,

    /// <summary>Tables in files, with about 50 MB of cache and no sync for each commit.</summary>
    Disk,

    /// <summary>A file database with the peer's default kind of table, which syncs each commit.</summary>
    Synced,
}

/// <summary>A new, empty database in a temporary folder of its own.</summary>
internal sealed class Database : IDisposable
{
    public Database(AdoPeer peer, Storage storage)
    {
        (Peer, Storage) = (peer, storage);
        Connection = peer.Open(storage, Path);
    }

    public AdoPeer Peer { get; }

    public Storage Storage { get; }

    public string Folder { get; } = Directory.CreateTempSubdirectory("hsql-bench-").FullName;

    public string Path => System.IO.Path.Combine(Folder, "bench");

    public DbConnection Connection { get; private set; }

    public DbCommand Command(string sql) => Connection.Command(Peer.Translate(sql));

    /// <summary>Opens the files again, after <see cref="Connection"/> was closed.</summary>
    public void Reopen() => Connection = Peer.Open(Storage, Path);

    public void Dispose()
    {
        Connection.Dispose();
        Directory.Delete(Folder, recursive: true);
    }
}
