using System.Diagnostics.CodeAnalysis;
using Hsql.Functions;

namespace Hsql.Planner.Catalog;

/// <summary>The names that one statement can see.</summary>
[Experimental("HSQL001")]
public interface IPlannerCatalog
{
    /// <summary>The schema of unqualified names.</summary>
    string CurrentSchema { get; }

    /// <summary>The names of all functions, for suggestions.</summary>
    IEnumerable<string> FunctionNames { get; }

    /// <summary>The names of a schema's tables, for suggestions, or null where there is no such schema.</summary>
    IEnumerable<string>? GetTableNames(string schema);

    /// <summary>The table, or null.</summary>
    IPlannerTable? FindTable(string schema, string name);

    /// <summary>The scalar function, or null.</summary>
    ScalarFunction? FindFunction(string name);
}
