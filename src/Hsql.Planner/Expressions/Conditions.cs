using System.Collections.Immutable;

namespace Hsql.Planner.Expressions;

/// <summary>A comparison of two values of one kind, or of two numbers.</summary>
public sealed record BoundComparison(ComparisonOperator Operator, Collation Collation, ImmutableArray<BoundExpression> Operands)
    : BoundExpression(SqlType.Boolean, Operands)
{
    /// <summary>The same condition with its sides exchanged.</summary>
    public BoundComparison Mirror() => new(Operator.Mirror(), Collation, [Operands[1], Operands[0]]);
}

/// <summary>IS DISTINCT FROM.</summary>
public sealed record BoundIsDistinct(Collation Collation, ImmutableArray<BoundExpression> Operands)
    : BoundExpression(SqlType.Boolean, Operands);

/// <summary>IS NULL, or IS NOT NULL.</summary>
public sealed record BoundIsNull(bool IsNegated, ImmutableArray<BoundExpression> Operands) : BoundExpression(SqlType.Boolean, Operands);

/// <summary>NOT.</summary>
public sealed record BoundNot(ImmutableArray<BoundExpression> Operands) : BoundExpression(SqlType.Boolean, Operands);

/// <summary>AND or OR of any number of conditions.</summary>
public sealed record BoundJunction(bool IsAnd, ImmutableArray<BoundExpression> Operands) : BoundExpression(SqlType.Boolean, Operands);

/// <summary>Whether the first operand equals any of the others. All are numbers, or have the kind of <c>ComparedAs</c>.</summary>
public sealed record BoundInList(SqlType ComparedAs, ImmutableArray<BoundExpression> Operands) : BoundExpression(SqlType.Boolean, Operands);

/// <summary>LIKE. The operands are the text, the pattern and perhaps the escape.</summary>
public sealed record BoundLike(Collation Collation, ImmutableArray<BoundExpression> Operands) : BoundExpression(SqlType.Boolean, Operands);
