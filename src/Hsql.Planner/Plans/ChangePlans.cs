using System.Collections.Immutable;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Planner.Plans;

/// <summary>A statement that changes the rows of one table. The values that it gives are not yet converted to the columns' types.</summary>
/// <param name="Table">The target.</param>
/// <param name="Source">Gives a row for each change; null only for INSERT with a VALUES list.</param>
public abstract record ChangePlan(IPlannerTable Table, PlanNode? Source) : StatementPlan
{
    /// <summary>The items of RETURNING, if any.</summary>
    public ImmutableArray<ReturnedValue> Returning { get; init; } = [];
}

/// <summary>An item of RETURNING, computed from the row as it was stored or deleted.</summary>
public sealed record ReturnedValue(BoundRowExpression Expression, OutputColumn Column);

/// <summary>INSERT. Each row has a value for every column of the table, in order.</summary>
/// <param name="Table">The target.</param>
/// <param name="Rows">The rows of a VALUES list; empty where there is a <paramref name="Source"/>.</param>
/// <param name="Source">The query that gives the rows, if one does.</param>
public sealed record InsertPlan(IPlannerTable Table, ImmutableArray<ImmutableArray<BoundExpression>> Rows, PlanNode? Source)
    : ChangePlan(Table, Source);

/// <summary>UPDATE.</summary>
/// <param name="Table">The target.</param>
/// <param name="Columns">The positions of the changed columns.</param>
/// <param name="Source">Gives the new value of each changed column, and then the row id.</param>
public sealed record UpdatePlan(IPlannerTable Table, ImmutableArray<int> Columns, PlanNode Source) : ChangePlan(Table, Source)
{
    /// <summary>Whether a row may come more than once, from a join. Only its first values count.</summary>
    public bool RepeatsRows { get; init; }
}

/// <summary>DELETE. The one column of <c>Source</c> is the row id.</summary>
public sealed record DeletePlan(IPlannerTable Table, PlanNode Source) : ChangePlan(Table, Source);

/// <summary>TRUNCATE. The one column of <c>Source</c> is the row id.</summary>
public sealed record TruncatePlan(IPlannerTable Table, bool RestartsIdentity, PlanNode Source) : ChangePlan(Table, Source);

/// <summary>MERGE.</summary>
/// <param name="Table">The target.</param>
/// <param name="Branches">The WHEN clauses.</param>
/// <param name="Source">
/// Gives the values of every branch in turn, then the position of the branch that applies, or NULL, and then the matched row's id.
/// </param>
public sealed record MergePlan(IPlannerTable Table, ImmutableArray<MergeBranch> Branches, PlanNode Source) : ChangePlan(Table, Source);

/// <summary>A WHEN clause of MERGE.</summary>
/// <param name="Action">Insert, update or delete.</param>
/// <param name="Columns">The positions of the columns that it has values for: all, the assigned ones, or none.</param>
public sealed record MergeBranch(TableActions Action, ImmutableArray<int> Columns);
