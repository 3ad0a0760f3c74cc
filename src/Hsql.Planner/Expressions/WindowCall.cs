using System.Collections.Immutable;
using Hsql.Sql;

namespace Hsql.Planner.Expressions;

/// <summary>What a window function computes.</summary>
public enum WindowFunction
{
    /// <summary>Any aggregate, over the frame.</summary>
    Aggregate,

    /// <summary>ROW_NUMBER.</summary>
    RowNumber,

    /// <summary>RANK.</summary>
    Rank,

    /// <summary>DENSE_RANK.</summary>
    DenseRank,

    /// <summary>PERCENT_RANK.</summary>
    PercentRank,

    /// <summary>CUME_DIST.</summary>
    CumeDist,

    /// <summary>NTILE of a count.</summary>
    Ntile,

    /// <summary>LAG of a value, an offset and a default.</summary>
    Lag,

    /// <summary>LEAD of a value, an offset and a default.</summary>
    Lead,

    /// <summary>FIRST_VALUE of a value.</summary>
    FirstValue,

    /// <summary>LAST_VALUE of a value.</summary>
    LastValue,

    /// <summary>NTH_VALUE of a value and a position.</summary>
    NthValue,
}

/// <summary>A call with OVER.</summary>
/// <param name="Function">What it computes.</param>
/// <param name="Arguments">All arguments, with none left out; empty for an aggregate. Counts are BIGINT.</param>
/// <param name="Aggregate">The aggregate, if it is one.</param>
/// <param name="Frame">The rows that it sees.</param>
/// <param name="Result">The column that takes the result.</param>
public sealed record WindowCall(
    WindowFunction Function, ImmutableArray<BoundExpression> Arguments, AggregateCall? Aggregate, BoundFrame Frame, PlanColumn Result)
{
    /// <summary>What it reads of each row.</summary>
    public ImmutableArray<BoundExpression> Operands => Aggregate?.Operands ?? Arguments;

    internal WindowCall MapExpressions(Func<BoundExpression, BoundExpression> map) => this with
    {
        Arguments = ImmutableArray.CreateRange(Arguments, map),
        Aggregate = Aggregate?.MapExpressions(map),
        Frame = Frame with
        {
            Start = Frame.Start.Map(map),
            End = Frame.End.Map(map),
            RangeValues = ImmutableArray.CreateRange(Frame.RangeValues, map),
        },
    };
}

/// <summary>A window's frame.</summary>
/// <param name="Unit">What the offsets count.</param>
/// <param name="Start">The first row.</param>
/// <param name="End">The last row.</param>
/// <param name="Exclusion">What is taken out.</param>
/// <param name="RangeValues">For RANGE with an offset: a row's key, and the keys at which its frame starts and ends. Else empty.</param>
public sealed record BoundFrame(
    FrameUnit Unit, FrameEdge Start, FrameEdge End, FrameExclusion Exclusion, ImmutableArray<BoundExpression> RangeValues);

/// <summary>One end of a frame. The offset reads no row; PRECEDING or FOLLOWING without one is UNBOUNDED.</summary>
public sealed record FrameEdge(FrameDirection Direction, BoundExpression? Offset = null)
{
    internal FrameEdge Map(Func<BoundExpression, BoundExpression> map) => Offset is null ? this : this with { Offset = map(Offset) };
}
