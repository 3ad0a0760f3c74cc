using Hsql.Engine.Catalogs;
using Hsql.Engine.Tables;
using Hsql.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Engine.Databases;

/// <summary>One database's stores, each made when its first table is.</summary>
internal sealed class StoreSet(IServiceProvider services) : IDisposable
{
    public const string Memory = "MEMORY";

    private readonly StoreRegistration[] _registrations = [.. services.GetServices<StoreRegistration>()];
    private readonly Dictionary<StoreRegistration, ITableStore> _stores = [];

    public VersionedTable CreateRows(string store, TableSchema schema, IEnumerable<Column> columns, bool isTemporary)
    {
        var identity = columns.Select(column => column.Identity).FirstOrDefault(identity => identity is not null);
        lock (_stores)
        {
            return new VersionedTable(schema, Get(store).CreateTable(schema))
            {
                Identity = identity is null ? null : new Counter(schema.Id, identity.Start, identity.Increment),
                IsTemporary = isTemporary,
            };
        }
    }

    public void Dispose()
    {
        foreach (var store in _stores.Values.OfType<IDisposable>())
        {
            store.Dispose();
        }
    }

    private ITableStore Get(string name)
    {
        // CACHED differs from MEMORY only in where the rows are kept, so MEMORY can stand in for it.
        var registration = Find(name) ?? (name == "CACHED" ? Find(Memory) : null) ?? throw SqlError.PackageMissing.With(Missing(name));
        return _stores.TryGetValue(registration, out var store) ? store : _stores[registration] = registration.Create(services);
    }

    private StoreRegistration? Find(string name) => Array.FindLast(_registrations, registration => registration.Name == name);

    private string Missing(string name) => name switch
    {
        Memory or "CACHED" => $"{name} tables need the package Hsql.Storage.Memory, and a call of AddMemoryStore().",
        "TEXT" => "TEXT tables need the package Hsql.Storage.Text.",
        _ => $"No store is registered as {name}.{Spelling.Suggest(name, _registrations.Select(registration => registration.Name))}",
    };
}
