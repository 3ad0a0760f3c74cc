using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Storage;

namespace Hsql.Planner.Statistics;

/// <summary>What was true of the data and parameters when a plan was chosen. Without it the plan is correct, but may be slow.</summary>
public abstract class PlanAssumption
{
    private protected PlanAssumption()
    {
    }

    /// <summary>Whether it will never hold again, whatever the parameters.</summary>
    public virtual bool IsLost => false;

    /// <summary>Whether it is still about true.</summary>
    /// <param name="parameters">The values of a run.</param>
    /// <param name="tolerance">The factor by which a number of rows may be off.</param>
    public abstract bool Holds(ReadOnlySpan<SqlValue> parameters, double tolerance);
}

/// <summary>A table has not changed much.</summary>
internal sealed class FreshStatistics(IPlannerStatistics table) : PlanAssumption
{
    private readonly long _version = table.Version;

    public override bool IsLost => table.Version != _version;

    public override bool Holds(ReadOnlySpan<SqlValue> parameters, double tolerance) => !IsLost;
}

/// <summary>A condition keeps about the same share of a table. Shares below <paramref name="least"/> are all alike.</summary>
internal sealed class SimilarShare(ColumnTest test, double planned, double least) : PlanAssumption
{
    public override bool Holds(ReadOnlySpan<SqlValue> parameters, double tolerance)
    {
        var ratio = Math.Max(test.Share(parameters), least) / Math.Max(planned, least);
        return ratio <= tolerance && ratio * tolerance >= 1;
    }
}

/// <summary>A function unpacks about as many rows from its arguments.</summary>
internal sealed class SimilarLength(TableFunctionNode call, double planned) : PlanAssumption
{
    private const double Least = 8;

    public static double Of(TableFunctionNode call, ReadOnlySpan<SqlValue> parameters)
    {
        var arguments = new SqlValue[call.Arguments.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = Peek.At(call.Arguments[i], parameters);
        }

        return Math.Max(call.EstimateRows!(arguments), Least);
    }

    public override bool Holds(ReadOnlySpan<SqlValue> parameters, double tolerance)
    {
        var ratio = Of(call, parameters) / planned;
        return ratio <= tolerance && ratio * tolerance >= 1;
    }
}

/// <summary>A LIKE pattern begins with plain text, or it does not.</summary>
internal sealed class SamePatternKind(BoundLike like, bool hasPrefix) : PlanAssumption
{
    public static bool HasPrefix(BoundLike like, ReadOnlySpan<SqlValue> parameters)
    {
        ReadOnlySpan<SqlValue> operands = [Peek.At(like.Operands[1], parameters), Peek.At(like.Operands[^1], parameters)];
        return LikePrefix.Of(operands[..(like.Operands.Length - 1)], like.Collation) is not null;
    }

    public override bool Holds(ReadOnlySpan<SqlValue> parameters, double tolerance) => HasPrefix(like, parameters) == hasPrefix;
}

/// <summary>A seek finds few rows, which the index itself tells without a sample.</summary>
internal sealed class FewEntries(IndexSeekNode seek, IPlannerStatistics table) : PlanAssumption
{
    public const int Limit = 128;

    public override bool Holds(ReadOnlySpan<SqlValue> parameters, double tolerance) => Count(parameters) is not null;

    public int? Count(ReadOnlySpan<SqlValue> parameters)
    {
        var prefix = seek.Prefix.Length;
        var low = new SqlValue[prefix + 1];
        for (var i = 0; i < prefix; i++)
        {
            low[i] = Peek.At(seek.Prefix[i], parameters);
        }

        if (!seek.List.IsEmpty)
        {
            int? count = 0;
            for (var i = 0; i < seek.List.Length && count is not null; i++)
            {
                low[prefix] = Peek.At(seek.List[i], parameters);
                count += table.CountEntries(seek.Index, KeyRange.Equal(low), Limit - count.Value);
            }

            return count;
        }

        if (seek is { Low: null, High: null })
        {
            return table.CountEntries(seek.Index, KeyRange.Equal(low.AsSpan(0, prefix)), Limit);
        }

        low[prefix] = seek.Low is null ? SqlValue.Null : Peek.At(seek.Low.Value, parameters);
        SqlValue[] high = seek.High is null ? low[..prefix] : [.. low.AsSpan(0, prefix), Peek.At(seek.High.Value, parameters)];
        var range = new KeyRange
        {
            Low = low,
            ExcludesLow = seek.Low?.IsExclusive ?? true,
            High = high,
            ExcludesHigh = seek.High?.IsExclusive ?? false,
        };
        return table.CountEntries(seek.Index, range, Limit);
    }
}
