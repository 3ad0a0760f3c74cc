using System.Collections.Immutable;
using Hsql.Planner.Expressions;

namespace Hsql.Planner.Plans;

/// <summary>A query that several places may read. The object is its identity.</summary>
/// <param name="name">The name that EXPLAIN shows.</param>
/// <param name="plan">The query.</param>
/// <param name="correlations">The columns by which the plan reads outer values.</param>
public sealed class SharedQuery(string name, PlanNode plan, ImmutableArray<PlanColumn> correlations)
{
    /// <summary>The name that EXPLAIN shows.</summary>
    public string Name => name;

    /// <summary>The query.</summary>
    public PlanNode Plan => plan;

    /// <summary>The columns by which the plan reads outer values.</summary>
    public ImmutableArray<PlanColumn> Correlations => correlations;

    /// <summary>Whether its rows must be computed once and kept, so that it cannot be merged into its reader.</summary>
    internal bool IsKept { get; set; }

    /// <summary>Whether it is a part of its readers' plan: they share its columns, and it is pruned with them.</summary>
    internal bool IsPart { get; init; }

    internal SharedScanNode Read(IEnumerable<BoundExpression> arguments) =>
        new(this, [.. arguments], [.. plan.Columns.Select(column => PlanColumn.For(new BoundColumn(column), column.Name))]);
}

/// <summary>Reads all columns of a shared query. <c>Arguments</c> are the values of its correlations.</summary>
public sealed record SharedScanNode(SharedQuery Query, ImmutableArray<BoundExpression> Arguments, ImmutableArray<PlanColumn> Columns)
    : PlanNode(Columns, [])
{
    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) =>
        this with { Arguments = ImmutableArray.CreateRange(Arguments, map) };
}

/// <summary>
/// The rows of the first input, then those of the second again and again, until a round gives none. Columns match by position.
/// </summary>
public sealed record RecursionNode(string Name, bool IsDistinct, ImmutableArray<PlanColumn> Columns, ImmutableArray<PlanNode> Inputs)
    : PlanNode(Columns, Inputs);

/// <summary>The rows of the previous round of the nearest enclosing <see cref="RecursionNode"/>.</summary>
public sealed record PreviousRoundNode(string Name, ImmutableArray<PlanColumn> Columns) : PlanNode(Columns, []);
