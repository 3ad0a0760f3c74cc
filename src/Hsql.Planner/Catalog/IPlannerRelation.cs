using Hsql.Functions;
using Hsql.Sql;

namespace Hsql.Planner.Catalog;

/// <summary>Something with rows that has a name in a schema.</summary>
public interface IPlannerRelation
{
    /// <summary>The schema's name.</summary>
    string Schema { get; }

    /// <summary>Its own name.</summary>
    string Name { get; }
}

/// <summary>A view.</summary>
/// <param name="Schema">The schema's name.</param>
/// <param name="Name">The view's name.</param>
/// <param name="Columns">The names of its columns; empty where they are the query's.</param>
/// <param name="Query">Its definition.</param>
/// <param name="Scope">The names that the definition sees, with its owner's rights.</param>
public sealed record PlannerView(string Schema, string Name, SyntaxList<string> Columns, Query Query, IPlannerCatalog Scope)
    : IPlannerRelation;

/// <summary>A table whose rows are computed each time it is read, such as a system table.</summary>
/// <param name="Schema">The schema's name.</param>
/// <param name="Name">The table's name.</param>
/// <param name="Rows">A function without arguments.</param>
public sealed record ComputedTable(string Schema, string Name, TableFunction Rows) : IPlannerRelation;
