using Hsql.Engine.Catalogs;
using Hsql.Engine.External;
using Hsql.Engine.Tables;
using Hsql.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Engine.Databases;

/// <summary>One database's stores, each made when its first table is.</summary>
internal sealed class StoreSet(IServiceProvider services, StoreContext context) : IServiceProvider, IDisposable
{
    public const string Memory = "MEMORY";
    private const string Cached = "CACHED";

    private readonly StoreRegistration[] _registrations = [.. services.GetServices<StoreRegistration>()];
    private readonly Dictionary<StoreRegistration, IStore> _stores = [];
    private bool _isLoaded;
    private bool _isDisposed;

    /// <summary>Those that keep their own rows.</summary>
    public List<IDurableStore> Durable => All<IDurableStore>();

    public List<IExternalStore> External => All<IExternalStore>();

    /// <summary>Whether any table may have a file that other programs edit.</summary>
    public bool HasSources { get; private set; }

    public object? GetService(Type serviceType) => serviceType == typeof(StoreContext) ? context : services.GetService(serviceType);

    public void FinishLoading()
    {
        _isLoaded = true;
        Durable.ForEach(store => store.FinishLoading());
    }

    public VersionedTable CreateRows(string store, TableSchema schema, IEnumerable<Column> columns, bool isTemporary)
    {
        var identity = columns.Select(column => column.Identity).FirstOrDefault(identity => identity is not null);
        lock (_stores)
        {
            return new VersionedTable(schema, (GetLocked(store) as ITableStore)?.CreateTable(schema) ?? new NoRows())
            {
                Identity = identity is null ? null : new Counter(schema.Id, identity.Start, identity.Increment),
                IsTemporary = isTemporary,
            };
        }
    }

    public IStore Get(string name)
    {
        lock (_stores)
        {
            return GetLocked(name);
        }
    }

    public void Dispose()
    {
        lock (_stores)
        {
            _isDisposed = true;
            foreach (var store in _stores.Values.OfType<IDisposable>())
            {
                store.Dispose();
            }

            _stores.Clear();
        }
    }

    private List<T> All<T>()
    {
        lock (_stores)
        {
            return [.. _stores.Values.OfType<T>()];
        }
    }

    private IStore GetLocked(string name)
    {
        if (_isDisposed)
        {
            throw SqlError.DatabaseShutDown.With("The database has been shut down.");
        }

        // As in 1.8, CACHED means MEMORY in a database that has no files.
        name = name == Cached && context.Path is null ? Memory : name;
        var registration = Find(name) ?? throw SqlError.PackageMissing.With(Missing(name));
        if (!_stores.TryGetValue(registration, out var store))
        {
            store = _stores[registration] = registration.Create(this);
            HasSources |= store is ISourceStore;
            (_isLoaded ? store as IDurableStore : null)?.FinishLoading();
        }

        return store;
    }

    private StoreRegistration? Find(string name) => Array.FindLast(_registrations, registration => registration.Name == name);

    private string Missing(string name) => name switch
    {
        Memory => "MEMORY tables need the package Hsql.Storage.Memory, and a call of AddMemoryStore().",
        Cached => "CACHED tables need the package Hsql, or the package Hsql.Storage.Cached and a call of AddCachedStore().",
        "TEXT" => "TEXT tables need the package Hsql, or the package Hsql.Storage.Text and a call of AddTextStore().",
        "POSTGRES" => "POSTGRES tables need the package Hsql.Storage.Postgres, and a call of AddPostgresStore().",
        _ => $"No store is registered as {name}.{Spelling.Suggest(name, _registrations.Select(registration => registration.Name))}",
    };
}
