using Hsql.Functions;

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

    /// <summary>One that the host provides.</summary>
    Custom,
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
}
