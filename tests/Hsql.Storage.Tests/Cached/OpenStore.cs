using System.Globalization;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Storage.Tests.Cached;

/// <summary>A CACHED store, with the smallest cache unless told otherwise.</summary>
internal sealed class OpenStore : IDisposable
{
    public const int PageSize = 8192;
    public const string DataPath = "/db/shop.data";

    private IDurableTable? _checkpoint;

    public OpenStore(FaultyDisk disk, bool isReadOnly = false, bool isLoading = false, int cacheScale = 8)
    {
        CacheScale = cacheScale;
        var context = new StoreContext(
            "/db/shop", disk, isReadOnly, name => (name == "hsqldb.cache_scale" ? CacheScale : 6).ToString(CultureInfo.InvariantCulture));
        var builder = new HsqlBuilder(new ServiceCollection().AddSingleton(context)).AddCachedStore();
        using var services = builder.Services.BuildServiceProvider();
        Store = (IDurableStore)services.GetServices<StoreRegistration>().Single(store => store.Name == "CACHED").Create(services);
        if (!isLoading)
        {
            Store.FinishLoading();
        }
    }

    public IDurableStore Store { get; }

    public int CacheScale { get; set; }

    public IDurableTable Create(params SqlType[] types) => (IDurableTable)Store.CreateTable(ModelledTable.Schema(types));

    public IDurableTable Restore(byte[] state, params SqlType[] types)
    {
        var table = Create(types);
        table.Restore(state);
        return table;
    }

    /// <summary>Does for one table what the engine does.</summary>
    public byte[] Checkpoint(IDurableTable table, params IIndex[] indexes)
    {
        var fork = table.Fork(indexes);
        var state = fork.Save();
        Store.Sync();
        _checkpoint?.Dispose();
        _checkpoint = fork;
        Store.Trim();
        return state;
    }

    public void Dispose() => ((IDisposable)Store).Dispose();
}
