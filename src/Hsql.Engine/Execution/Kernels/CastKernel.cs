using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution.Kernels;

/// <summary>Converts, rounds and negates whole vectors.</summary>
/// <remarks>Each kernel fills a result whose NULLs are already marked, or returns false where a row might fail.</remarks>
internal static class CastKernel
{
    /// <summary>Converts to the result's kind, and then to the sizes of <paramref name="sized"/>, if any.</summary>
    public static bool TryConvert(ColumnVector values, int count, SqlType? sized, ColumnVector result)
    {
        if (result.Kind == SqlKind.Double && values.Kind is >= SqlKind.TinyInt and <= SqlKind.Decimal)
        {
            DoubleLanes.Convert(values, result.Doubles[..count]);
            return true;
        }

        if (result.Kind is < SqlKind.TinyInt or > SqlKind.Decimal || !ExactLanes.TryRead(values, count, out var lanes))
        {
            return sized is null && TryConvertDates(values, count, result);
        }

        if (result.Kind != SqlKind.Decimal)
        {
            return TryRescale(lanes, 0, SqlRounding.TowardZero, result) && FitsKind(result, count);
        }

        if (sized is not { Size: { } precision })
        {
            lanes.Bits.CopyTo(result.Bits);
            CopyScales(values, count, result);
            return true;
        }

        return TryRescale(lanes, sized.Scale ?? 0, SqlRounding.HalfTowardZero, result)
            && (precision > ExactLanes.MostDigits
                || Fits(result, count, 1 - ExactLanes.PowersOfTen[precision], ExactLanes.PowersOfTen[precision] - 1));
    }

    /// <summary>Gives exact numbers exactly this scale, which is not negative.</summary>
    [MethodImpl(Kernel.Options)]
    public static bool TryRescale(ExactLanes lanes, int scale, SqlRounding rounding, ColumnVector result)
    {
        var digits = result.Bits[..lanes.Bits.Length];
        result.Extras[..(result.Kind == SqlKind.Decimal ? digits.Length : 0)].Fill(scale);
        if (lanes.HasOneScale && lanes.Scale == scale)
        {
            lanes.Bits.CopyTo(digits);
            return true;
        }

        if (lanes.HasOneScale && lanes.Scale > scale)
        {
            DivisionKernel.Divide(lanes.Bits, [ExactLanes.PowersOfTen[lanes.Scale - scale]], rounding, digits);
            return true;
        }

        // Each number is raised to the greatest scale, so that one divisor serves all.
        var common = Math.Max(scale, lanes.Scale);
        if (!lanes.FitAt(common))
        {
            return false;
        }

        lanes.CopyAt(common, digits);
        if (common > scale)
        {
            DivisionKernel.Divide(digits, [ExactLanes.PowersOfTen[common - scale]], rounding, digits);
        }

        return true;
    }

    /// <summary>Negates numbers, or for ABS only the negative ones.</summary>
    [MethodImpl(Kernel.Options)]
    public static bool TryNegate(ColumnVector values, int count, bool onlyNegative, ColumnVector result)
    {
        if (!values.Kind.IsNumber() || !values.References.IsEmpty)
        {
            return false;
        }

        var numbers = values.Bits[..count];
        var results = result.Bits[..count];
        var always = onlyNegative ? 0 : -1L;
        if (values.Kind == SqlKind.Double)
        {
            for (var i = 0; i < results.Length; i++)
            {
                results[i] = numbers[i] ^ ((numbers[i] | always) & long.MinValue);
            }

            return true;
        }

        for (var i = 0; i < results.Length; i++)
        {
            var flip = (numbers[i] >> 63) | always;
            results[i] = (numbers[i] ^ flip) - flip;
        }

        CopyScales(values, count, result);
        return !numbers.Contains(long.MinValue) && FitsKind(result, count);
    }

    private static void CopyScales(ColumnVector values, int count, ColumnVector result)
    {
        if (values.Kind == SqlKind.Decimal)
        {
            values.Extras[..count].CopyTo(result.Extras);
        }
        else if (result.Kind == SqlKind.Decimal)
        {
            result.Extras[..count].Clear();
        }
    }

    private static bool FitsKind(ColumnVector values, int count) => values.Kind switch
    {
        SqlKind.TinyInt => Fits(values, count, sbyte.MinValue, sbyte.MaxValue),
        SqlKind.SmallInt => Fits(values, count, short.MinValue, short.MaxValue),
        SqlKind.Integer => Fits(values, count, int.MinValue, int.MaxValue),
        _ => true,
    };

    private static bool Fits(ColumnVector values, int count, long low, long high) =>
        !values.Bits[..count].ContainsAnyExceptInRange(low, high);

    [MethodImpl(Kernel.Options)]
    private static bool TryConvertDates(ColumnVector values, int count, ColumnVector result)
    {
        if ((values.Kind, result.Kind) is not ((SqlKind.Date, SqlKind.Timestamp) or (SqlKind.Timestamp, SqlKind.Date)))
        {
            return false;
        }

        var moments = values.Bits[..count];
        var results = result.Bits[..count];
        var toDate = result.Kind == SqlKind.Date;
        for (var i = 0; i < results.Length; i++)
        {
            results[i] = toDate ? moments[i] / TimeSpan.TicksPerDay : moments[i] * TimeSpan.TicksPerDay;
        }

        result.Extras[..(toDate ? 0 : count)].Clear();
        return true;
    }
}
