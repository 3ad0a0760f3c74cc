using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution.Kernels;

/// <summary>Adds and subtracts dates, timestamps and intervals that are whole ticks.</summary>
internal static class TimeKernel
{
    /// <summary>Fills a result whose NULLs are already marked, or returns false where a row might be out of range.</summary>
    [MethodImpl(Kernel.Options)]
    public static bool TryApply(bool subtracts, ColumnVector first, ColumnVector second, int count, ColumnVector result)
    {
        if (!IsWholeTicks(first, count) || !IsWholeTicks(second, count) || (first.Kind == SqlKind.Interval && second.Kind != first.Kind))
        {
            return false;
        }

        var left = first.Bits[..count];
        var right = second.Bits[..count];
        var results = result.Bits[..count];
        var sign = subtracts ? -1 : 1;
        if (result.Kind == SqlKind.Date)
        {
            for (var i = 0; i < results.Length; i++)
            {
                results[i] = left[i] + (sign * (right[i] / TimeSpan.TicksPerDay));
            }
        }
        else
        {
            var (leftUnit, rightUnit) = (TicksPerUnit(first.Kind), sign * TicksPerUnit(second.Kind));
            for (var i = 0; i < results.Length; i++)
            {
                results[i] = (left[i] * leftUnit) + (right[i] * rightUnit);
            }

            result.Extras[..count].Clear();
        }

        var (least, greatest) = Lanes.Extremes<long>(results, Lanes.NullsOf(result, count));
        return result.Kind == SqlKind.Interval || (least >= 0 && greatest <= DateTime.MaxValue.Ticks / TicksPerUnit(result.Kind));
    }

    private static long TicksPerUnit(SqlKind kind) => kind == SqlKind.Date ? TimeSpan.TicksPerDay : 1;

    private static bool IsWholeTicks(ColumnVector values, int count) =>
        values.Kind is SqlKind.Date or SqlKind.Timestamp or SqlKind.Interval
        && Lanes.OrdersByBits(values, count)
        && ExactLanes.WidthOf(values.Bits[..count]) <= ExactLanes.SafeWidth;
}
