using Hsql.Engine.Functions;
using Hsql.Functions;
using Hsql.Planner.Catalog;

namespace Hsql.Engine.Catalogs;

/// <summary>A catalog as the planner sees it from one schema.</summary>
internal sealed class CatalogScope(Catalog catalog, string currentSchema) : IPlannerCatalog
{
    public string CurrentSchema => currentSchema;

    public IEnumerable<string> FunctionNames => BuiltInFunctions.Names;

    public IEnumerable<string>? GetTableNames(string schema) =>
        catalog.Schemas.Contains(schema) ? catalog.TablesIn(schema).Select(table => table.Name) : null;

    public IPlannerTable? FindTable(string schema, string name) => catalog.FindTable(schema, name);

    public ScalarFunction? FindFunction(string name) => BuiltInFunctions.Find(name);
}
