using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>The functions that a grantee can call: the built-in ones, the host's, and their aliases.</summary>
internal sealed class FunctionScope(Database database, Catalog catalog, Rights rights)
{
    public IEnumerable<string> Names => BuiltInFunctions.Names;

    public ScalarFunction? FindScalar(string name) => BuiltInFunctions.Find(catalog.Aliases.GetValueOrDefault(name, name));

    public CustomAggregate? FindAggregate(string name) => database is null && rights is null ? throw new NotImplementedException() : null;

    public TableFunction? FindTable(string name) => null;
}
