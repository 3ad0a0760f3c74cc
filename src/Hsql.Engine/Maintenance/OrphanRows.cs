using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Persistence;

namespace Hsql.Engine.Maintenance;

/// <summary>Keeps the rows of a table whose definition is lost, as text in a table of their own.</summary>
internal sealed class OrphanRows(DatabaseLoader loader, Findings findings)
{
    private readonly HashSet<int> _tableIds = [];

    public Table? CreateTable(int tableId, int columns)
    {
        var name = $"LOST_TABLE_{tableId}";
        var definitions = string.Join(", ", Enumerable.Range(1, columns).Select(number => $"C{number} VARCHAR"));
        if (loader.Catalog.Find(tableId) is not null || !_tableIds.Add(tableId))
        {
            return null;
        }

        // Their number is not known, so they go to disk where a store for that is registered.
        if (Findings.Attempt(() => CreateIn("CACHED")) is not null)
        {
            CreateIn(StoreSet.Memory);
        }

        findings.Fault($"The definition of table number {tableId} is lost. Its rows are kept, as text, in table {name}.");
        return loader.Catalog.FindTable(tableId);

        void CreateIn(string store) => loader.Define($"CREATE {store} TABLE {name} ({definitions})", loader.Catalog.DefaultSchema, tableId);
    }

    public ReadOnlySpan<SqlValue> Fit(int tableId, ReadOnlySpan<SqlValue> values) => _tableIds.Contains(tableId)
        ? Array.ConvertAll(values.ToArray(), value => value.IsNull ? value : SqlValue.From(value.ToString()))
        : values;
}
