using Hsql.Ado;
using Hsql.Files;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Storage.Testing;

/// <summary>A new file database with the store under test, in an engine and a folder of its own.</summary>
internal sealed class TestDatabase(Action<HsqlBuilder> addStore) : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("hsql-contract-");
    private HsqlDataSource? _source;

    public TestFiles Files { get; } = new();

    /// <summary>The word after CREATE, from the first connection on.</summary>
    public string StoreName { get; private set; } = "";

    /// <summary>The instance that the engine made, from the first connection on.</summary>
    public IStore? Store { get; private set; }

    public HsqlConnection Connect()
    {
        var connection = (_source ??= Build()).OpenConnection();
        if (Store is null)
        {
            // The engine makes a store when a statement first names it.
            connection.Run($"START TRANSACTION; CREATE {StoreName} TABLE T_{Guid.NewGuid():N} (ID INTEGER); ROLLBACK");
        }

        return connection;
    }

    /// <summary>Drops the engine, so that nothing but the files reaches the next one.</summary>
    public void Close()
    {
        var source = _source;
        _source = null;
        source?.Dispose();
    }

    public void Dispose()
    {
        try
        {
            Close();
        }
        finally
        {
            _folder.Delete(recursive: true);
        }
    }

    private HsqlDataSource Build()
    {
        // The smallest page cache makes a store that has one evict.
        var builder = HsqlDataSourceBuilder.CreateSlim("hsqldb.cache_scale=8;hsqldb.cache_size_scale=6");
        builder.ConnectionStringBuilder.DataSource = $"file:{Path.Combine(_folder.FullName, "db")}";
        var services = builder.Composition.AddMemoryStore().AddWal().Services.AddSingleton<IFileSystem>(Files);
        var before = services.Count;
        addStore(builder.Composition);
        var added = services.Skip(before).Where(service => !service.IsKeyedService)
            .Select(service => service.ImplementationInstance).OfType<StoreRegistration>().LastOrDefault()
            ?? throw new InvalidOperationException("AddStore registered no store. Call builder.AddStore<T>(name) in it.");
        services.AddSingleton(added with { Create = provider => Store = added.Create(provider) });
        StoreName = added.Name;
        return builder.Build();
    }
}
