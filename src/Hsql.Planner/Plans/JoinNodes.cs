using System.Collections.Immutable;
using Hsql.Planner.Expressions;

namespace Hsql.Planner.Plans;

/// <summary>Which rows of a join's inputs appear, padded with NULL, though they match nothing.</summary>
[Flags]
public enum JoinSides
{
    /// <summary>None: an inner join.</summary>
    None = 0,

    /// <summary>The first input's.</summary>
    Left = 1,

    /// <summary>The second input's.</summary>
    Right = 2,

    /// <summary>Both: a full join.</summary>
    Both = Left | Right,
}

/// <summary>Pairs the rows of two inputs, and produces any of their columns.</summary>
public abstract record JoinNode(
    JoinSides Preserved, BoundExpression? Condition, ImmutableArray<PlanColumn> Columns, ImmutableArray<PlanNode> Inputs)
    : PlanNode(Columns, Inputs)
{
    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) => this with { Condition = Map(Condition, map) };
}

/// <summary>A join, before its order and algorithm are chosen.</summary>
public sealed record LogicalJoin(
    JoinSides Preserved, BoundExpression? Condition, ImmutableArray<PlanColumn> Columns, ImmutableArray<PlanNode> Inputs)
    : JoinNode(Preserved, Condition, Columns, Inputs);

/// <summary>Two values that must be equal. They have one kind, or both are integers.</summary>
public sealed record JoinKey(BoundExpression Left, BoundExpression Right, Collation Collation)
{
    internal JoinKey Map(Func<BoundExpression, BoundExpression> map) => new(map(Left), map(Right), Collation);
}

/// <summary>What a hash join gives.</summary>
public enum JoinOutput
{
    /// <summary>Each pair of rows that match, and the other rows of the preserved sides.</summary>
    Pairs,

    /// <summary>A semi join: once, each row of the one preserved side that has a partner.</summary>
    Matched,

    /// <summary>An anti join: each row of the one preserved side that has no partner.</summary>
    Unmatched,
}

/// <summary>Holds the second input in a hash table, and streams the first past it. Without keys it is a nested-loop join.</summary>
public sealed record HashJoinNode(
    ImmutableArray<JoinKey> Keys,
    JoinSides Preserved,
    BoundExpression? Condition,
    ImmutableArray<PlanColumn> Columns,
    ImmutableArray<PlanNode> Inputs) : JoinNode(Preserved, Condition, Columns, Inputs)
{
    /// <summary>What it gives.</summary>
    public JoinOutput Output { get; init; }

    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) => this with
    {
        Keys = [.. Keys.Select(key => key.Map(map))],
        Condition = Map(Condition, map),
    };
}

/// <summary>
/// Runs the second input again for each row of the first, whose <c>Correlations</c> it reads. Over a seek it is an index join.
/// </summary>
public sealed record LateralJoinNode(
    bool PreservesLeft,
    ImmutableArray<PlanColumn> Correlations,
    ImmutableArray<PlanColumn> Columns,
    ImmutableArray<PlanNode> Inputs) : JoinNode(PreservesLeft ? JoinSides.Left : JoinSides.None, null, Columns, Inputs);

/// <summary>
/// An index made on the spot, for an input that reads no outer value but runs for many outer rows. It gives at least the rows whose
/// <c>Right</c> keys equal the outer <c>Left</c> values, and a filter above checks them again.
/// </summary>
public sealed record LookupNode(ImmutableArray<JoinKey> Keys, ImmutableArray<PlanColumn> Columns, ImmutableArray<PlanNode> Inputs)
    : PlanNode(Columns, Inputs)
{
    internal override PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) =>
        this with { Keys = [.. Keys.Select(key => key.Map(map))] };
}
