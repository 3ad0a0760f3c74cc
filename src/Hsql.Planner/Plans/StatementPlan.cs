using System.Collections.Immutable;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Planner.Statistics;

namespace Hsql.Planner.Plans;

/// <summary>How to run a statement. It is immutable, and serves any parameter values of the types that it was made for.</summary>
public abstract record StatementPlan
{
    /// <summary>The tables that it reads, also in subqueries.</summary>
    public ImmutableArray<IPlannerTable> Tables { get; init; } = [];

    /// <summary>What must still hold for it to be a good plan.</summary>
    public ImmutableArray<PlanAssumption> Assumptions { get; init; } = [];
}

/// <summary>A statement that returns rows. <c>Root</c> has one column for each of <c>Columns</c>.</summary>
public sealed record QueryPlan(PlanNode Root, ImmutableArray<OutputColumn> Columns) : StatementPlan;

/// <summary>A column of a query's result.</summary>
/// <param name="Name">The alias or the column's name; empty for an expression.</param>
/// <param name="Type">The type.</param>
/// <param name="IsNullable">False where no row of the result can have NULL here.</param>
/// <param name="IsKey">Whether it is one of the columns that together tell the result's rows apart.</param>
/// <param name="BaseTable">The table that the values come from unchanged, if they do.</param>
/// <param name="BaseColumn">The column that the values come from unchanged, if they do.</param>
public sealed record OutputColumn(
    string Name, SqlType Type, bool IsNullable, bool IsKey, IPlannerTable? BaseTable, IPlannerColumn? BaseColumn);

/// <summary>An expression over one row of a table, as in CHECK and DEFAULT.</summary>
/// <param name="Value">The expression.</param>
/// <param name="Row">Every column of the table, in order.</param>
public sealed record BoundRowExpression(BoundExpression Value, ImmutableArray<PlanColumn> Row)
{
    /// <summary>The positions of the columns that it reads, ascending.</summary>
    public ImmutableArray<int> UsedColumns => [.. Value.GetColumns().Select(column => column.Ordinal).Distinct().Order()];
}
