using Hsql.Engine.Access;
using Hsql.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Engine.Catalogs;

/// <summary>The tables that the application registered. A stored table or view hides one of its name, so any database opens.</summary>
internal sealed class HostTables
{
    private readonly Dictionary<string, HostTable> _tables = [];

    public HostTables(IServiceProvider services)
    {
        foreach (var (name, create) in services.GetServices<TableRegistration>())
        {
            _tables[name] = new HostTable(name, create(services), Collation.Ordinal);
        }
    }

    public HostTable? Find(Catalog catalog, string schema, string name) =>
        schema == Schema.Public && _tables.TryGetValue(name, out var table) && catalog.FindRelation(schema, name) is null ? table : null;

    public IEnumerable<HostTable> VisibleTo(Rights rights, Catalog catalog) =>
        _tables.Values.Where(table => Find(catalog, table.Schema, table.Name) is not null && rights.MayCall(table.Name));
}
