using System.Collections.Immutable;
using Hsql.Functions;
using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Planner.Catalog;

/// <summary>The names that one statement can see. A name that the user may not use is an error here, so plans are safe.</summary>
public interface IPlannerCatalog
{
    /// <summary>The names of all functions, for suggestions.</summary>
    IEnumerable<string> FunctionNames { get; }

    /// <summary>The database's order of text, which each text expression follows beside its own type's rules.</summary>
    Collation Collation { get; }

    /// <summary>A name in FROM: an <see cref="IPlannerTable"/>, <see cref="PlannerView"/> or <see cref="ComputedTable"/>.</summary>
    IPlannerRelation GetRelation(QualifiedName name);

    /// <summary>The table that a statement changes in these ways. They include SELECT only if it returns the table's values.</summary>
    IPlannerTable GetTarget(QualifiedName name, TableActions actions);

    /// <summary>The names that a table's own expressions see, such as its defaults.</summary>
    IPlannerCatalog ScopeOf(IPlannerTable table);

    /// <summary>The function without arguments that NEXT VALUE FOR calls.</summary>
    ScalarFunction GetSequence(QualifiedName name);

    /// <summary>The scalar function, or null.</summary>
    ScalarFunction? FindFunction(string name);

    /// <summary>The host's aggregate, or null.</summary>
    CustomAggregate? FindAggregate(string name);

    /// <summary>The table function, or null.</summary>
    TableFunction? FindTableFunction(string name);

    /// <summary>The columns of a call. Unless they are fixed, the arguments are constant and the plan serves one run.</summary>
    BoundTable BindTable(TableFunction tableFunction, ImmutableArray<BoundExpression> arguments);
}
