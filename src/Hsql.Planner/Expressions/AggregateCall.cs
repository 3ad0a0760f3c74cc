using System.Collections.Immutable;
using Hsql.Functions;
using Hsql.Sql;

namespace Hsql.Planner.Expressions;

/// <summary>What an aggregate computes. EVERY and SOME are the least and the greatest of booleans.</summary>
public enum AggregateFunction
{
    /// <summary>COUNT.</summary>
    Count,

    /// <summary>SUM.</summary>
    Sum,

    /// <summary>AVG.</summary>
    Avg,

    /// <summary>MIN and EVERY.</summary>
    Min,

    /// <summary>MAX and SOME.</summary>
    Max,

    /// <summary>VAR_POP.</summary>
    VarPop,

    /// <summary>VAR_SAMP.</summary>
    VarSamp,

    /// <summary>STDDEV_POP.</summary>
    StddevPop,

    /// <summary>STDDEV_SAMP.</summary>
    StddevSamp,

    /// <summary>STRING_AGG and GROUP_CONCAT.</summary>
    StringAgg,

    /// <summary>One that the host provides.</summary>
    Custom,

    /// <summary>The value that all rows of a group share.</summary>
    AnyValue,
}

/// <summary>An aggregate of the values of <paramref name="Argument"/> that are not NULL.</summary>
/// <param name="Function">What it computes.</param>
/// <param name="Argument">The values, or null for COUNT(*).</param>
/// <param name="IsDistinct">Whether equal values count once.</param>
/// <param name="Result">The column that takes the result.</param>
public sealed record AggregateCall(AggregateFunction Function, BoundExpression? Argument, bool IsDistinct, PlanColumn Result)
{
    /// <summary>The host's aggregate, where the function is <see cref="AggregateFunction.Custom"/>.</summary>
    public CustomAggregate? Custom { get; init; }

    /// <summary>What STRING_AGG puts between values. It reads no column.</summary>
    public BoundExpression? Separator { get; init; }

    /// <summary>The order in which it takes its values, if that matters.</summary>
    public ImmutableArray<OrderTerm> Order { get; init; } = [];

    /// <summary>What it reads of each row: the argument, then the terms of the order.</summary>
    public ImmutableArray<BoundExpression> Operands => Argument is null ? [] : [Argument, .. Order.Select(term => term.Value)];

    internal AggregateCall MapExpressions(Func<BoundExpression, BoundExpression> map) => this with
    {
        Argument = Argument is null ? null : map(Argument),
        Separator = Separator is null ? null : map(Separator),
        Order = [.. Order.Select(term => term with { Value = map(term.Value) })],
    };

    internal bool IsSameAs(AggregateCall other) =>
        (Result.Name, IsDistinct, Operands.Length) == (other.Result.Name, other.IsDistinct, other.Operands.Length)
        && Separator?.IsSameAs(other.Separator!) != false
        && Argument?.IsSameAs(other.Argument!) != false
        && Order.Zip(other.Order).All(pair => pair.First.IsSameAs(pair.Second))
        && Argument?.IsVolatile != true;
}

/// <summary>One term of the order of an aggregate or a window. <c>NullsFirst</c> speaks of the result, whatever the direction.</summary>
public sealed record OrderTerm(BoundExpression Value, bool IsDescending, bool NullsFirst)
{
    internal static OrderTerm For(BoundExpression value, OrderItem item) =>
        new(value, item.IsDescending, item.NullsFirst ?? !item.IsDescending);

    internal bool IsSameAs(OrderTerm other) =>
        (IsDescending, NullsFirst) == (other.IsDescending, other.NullsFirst) && Value.IsSameAs(other.Value);
}
