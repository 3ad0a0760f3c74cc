using Hsql.Ado;
using Hsql.Files;
using Hsql.Tests.Support;
using Hsql.Wal.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Hsql.Tests.Durability.Simulation;

/// <summary>An engine of its own on a simulated disk, with the smallest page cache. Disposing it ends it as a crash would.</summary>
internal sealed class SimulatedDatabase : IDisposable
{
    public const string Folder = "/simulated/";
    public const string Name = Folder + "db";
    public const string Backup = Name + ".backup";

    private readonly HsqlDataSource _source;
    private readonly List<HsqlConnection> _connections = [];

    public SimulatedDatabase(SimulatedDisk disk, string name = Name)
    {
        var builder = new HsqlDataSourceBuilder($"Data Source=file:{name};hsqldb.cache_scale=8;hsqldb.cache_size_scale=6");
        builder.Composition.AddMemoryStore().AddCachedStore().AddTextStore().AddWal().AddLegacyFiles();
        builder.Composition.Services.AddSingleton<IFileSystem>(disk).AddSingleton<ILoggerFactory>(Warnings);
        _source = builder.Build();
    }

    public WarningList Warnings { get; } = [];

    /// <summary>What a backup holds, found by restoring it on an empty disk.</summary>
    public static string ContentsOf(byte[] backup)
    {
        using var database = new SimulatedDatabase(new() { [Backup] = backup });
        database.Restore();
        return Contents.Of(database.Connect());
    }

    public void Restore() => _source.Restore(Backup);

    public long Salvage(string damaged, Action<string> report) => _source.Salvage(damaged, report);

    public HsqlConnection Connect()
    {
        var connection = _source.OpenConnection();
        _connections.Add(connection);
        return connection;
    }

    public void Dispose()
    {
        try
        {
            _connections.LastOrDefault()?.Run("SHUTDOWN IMMEDIATELY");
        }
        catch (HsqlException failure) when (failure.Error == SqlError.DatabaseShutDown)
        {
            // It was shut down another way.
        }

        _connections.ForEach(connection => connection.Dispose());
        _source.Dispose();
    }
}
