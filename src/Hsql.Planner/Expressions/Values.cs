using System.Collections.Immutable;
using Hsql.Functions;

namespace Hsql.Planner.Expressions;

/// <summary>A known value.</summary>
public sealed record BoundConstant(SqlValue Value, SqlType Type) : BoundExpression(Type, [])
{
    internal static BoundConstant Of(SqlValue value) =>
        new(value, value.Kind == SqlKind.Decimal ? SqlType.Decimal with { Scale = value.Scale == 0 ? 0 : null } : SqlType.Of(value.Kind));

    internal static BoundConstant Of(bool value) => new(SqlValue.From(value), SqlType.Boolean);

    internal static BoundConstant NullOf(SqlType type) => new(SqlValue.Null, type);

    private protected override bool IsSameOperatorAs(BoundExpression other) =>
        other is BoundConstant constant
        && Type == constant.Type
        && Value.Kind == constant.Value.Kind
        && Value.Extra == constant.Value.Extra
        && SqlOrder.Compare(Value, constant.Value, Collation.Ordinal) == 0;
}

/// <summary>One of the statement's parameters, counted from 0.</summary>
public sealed record BoundParameter(int Index, SqlType Type) : BoundExpression(Type, [])
{
    /// <summary>While types are being inferred, those of all the statement's parameters.</summary>
    internal SqlType[]? Inferred { get; init; }
}

/// <summary>A column of the node's input, or else one that an enclosing subquery or lateral join holds still.</summary>
public sealed record BoundColumn(PlanColumn Column) : BoundExpression(Column.Type, []);

/// <summary>A conversion. An explicit one also applies the type's sizes.</summary>
public sealed record BoundCast(SqlType Type, bool IsExplicit, ImmutableArray<BoundExpression> Operands) : BoundExpression(Type, Operands);

/// <summary>Arithmetic on two operands, which keep their own kinds.</summary>
public sealed record BoundArithmetic(ArithmeticOperator Operator, SqlType Type, ImmutableArray<BoundExpression> Operands)
    : BoundExpression(Type, Operands);

/// <summary>Unary minus.</summary>
public sealed record BoundNegation(ImmutableArray<BoundExpression> Operands) : BoundExpression(Operands[0].Type, Operands);

/// <summary>Texts or binary values joined end to end; NULL if any is.</summary>
public sealed record BoundConcatenation(SqlType Type, ImmutableArray<BoundExpression> Operands) : BoundExpression(Type, Operands);

/// <summary>A call of a scalar function.</summary>
public sealed record BoundCall(ScalarFunction Function, FunctionOverload Overload, ImmutableArray<BoundExpression> Operands)
    : BoundExpression(Overload.Result, Operands)
{
    private protected override bool IsSameOperatorAs(BoundExpression other) =>
        other is BoundCall call && Function.Name == call.Function.Name;
}

/// <summary>CASE. The operands are pairs of a condition and its result, then the ELSE result.</summary>
public sealed record BoundCase(SqlType Type, ImmutableArray<BoundExpression> Operands) : BoundExpression(Type, Operands);

/// <summary>The first operand that is not NULL.</summary>
public sealed record BoundCoalesce(SqlType Type, ImmutableArray<BoundExpression> Operands) : BoundExpression(Type, Operands);

/// <summary>Evaluates its first operand once, then gives its second, in which <see cref="BoundSubject"/> stands for the first.</summary>
/// <remarks>
/// BETWEEN, NULLIF and simple CASE use one value several times; copying it would repeat RAND() and double with each nesting.
/// </remarks>
public sealed record BoundLet(ImmutableArray<BoundExpression> Operands) : BoundExpression(Operands[1].Type, Operands);

/// <summary>The value of the nearest enclosing <see cref="BoundLet"/>.</summary>
public sealed record BoundSubject(SqlType Type) : BoundExpression(Type, []);
