using Hsql.Sql;
using Hsql.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Engine.Databases;

/// <summary>One database's stores, each made when its first table is. Only DDL asks for one, and DDL runs alone.</summary>
internal sealed class StoreSet(IServiceProvider services) : IDisposable
{
    private const string Memory = "MEMORY";

    private readonly StoreRegistration[] _registrations = [.. services.GetServices<StoreRegistration>()];
    private readonly Dictionary<StoreRegistration, ITableStore> _stores = [];

    public ITableStore Get(string name, SyntaxNode at)
    {
        // CACHED differs from MEMORY only in where the rows are kept, so MEMORY can stand in for it.
        var registration = Find(name) ?? (name == "CACHED" ? Find(Memory) : null) ?? throw at.Error(SqlError.PackageMissing, Missing(name));
        return _stores.TryGetValue(registration, out var store) ? store : _stores[registration] = registration.Create(services);
    }

    public void Dispose()
    {
        foreach (var store in _stores.Values.OfType<IDisposable>())
        {
            store.Dispose();
        }
    }

    private StoreRegistration? Find(string name) => Array.FindLast(_registrations, registration => registration.Name == name);

    private string Missing(string name) => name switch
    {
        Memory or "CACHED" => $"{name} tables need the package Hsql.Storage.Memory, and a call of AddMemoryStore().",
        "TEXT" => "TEXT tables need the package Hsql.Storage.Text.",
        _ => $"No store is registered as {name}.{Spelling.Suggest(name, _registrations.Select(registration => registration.Name))}",
    };
}
