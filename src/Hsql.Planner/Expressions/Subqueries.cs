using System.Collections.Immutable;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Expressions;

/// <summary>
/// A query inside an expression. It sees the outside only through its operands, so to a rewrite it is a function of them.
/// </summary>
/// <param name="Plan">The query.</param>
/// <param name="Correlations">The columns by which the plan reads the last operands, one for each.</param>
/// <param name="Type">The type.</param>
/// <param name="Operands">The tested value if there is one, then the outer values.</param>
public abstract record BoundSubquery(
    PlanNode Plan, ImmutableArray<PlanColumn> Correlations, SqlType Type, ImmutableArray<BoundExpression> Operands)
    : BoundExpression(Type, Operands)
{
    private protected override bool IsSameOperatorAs(BoundExpression other) => ReferenceEquals(Plan, ((BoundSubquery)other).Plan);
}

/// <summary>The one value of a query, or NULL where it has no row.</summary>
public sealed record BoundScalarSubquery(PlanNode Plan, ImmutableArray<PlanColumn> Correlations, ImmutableArray<BoundExpression> Operands)
    : BoundSubquery(Plan, Correlations, Plan.Columns[0].Type, Operands);

/// <summary>EXISTS.</summary>
public sealed record BoundExists(PlanNode Plan, ImmutableArray<PlanColumn> Correlations, ImmutableArray<BoundExpression> Operands)
    : BoundSubquery(Plan, Correlations, SqlType.Boolean, Operands);

/// <summary>Whether the first operand compares true with any value of the query. IN and ALL are written with it.</summary>
public sealed record BoundAny(
    ComparisonOperator Operator,
    Collation Collation,
    PlanNode Plan,
    ImmutableArray<PlanColumn> Correlations,
    ImmutableArray<BoundExpression> Operands) : BoundSubquery(Plan, Correlations, SqlType.Boolean, Operands);

/// <summary>Whether a row compares true with any row of the query. The first operands are its values, one for each collation.</summary>
public sealed record BoundRowAny(
    ComparisonOperator Operator,
    ImmutableArray<Collation> Collations,
    PlanNode Plan,
    ImmutableArray<PlanColumn> Correlations,
    ImmutableArray<BoundExpression> Operands) : BoundSubquery(Plan, Correlations, SqlType.Boolean, Operands);
