using System.Runtime.CompilerServices;
using Hsql.Engine.Execution;
using Hsql.Engine.Execution.Kernels;
using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>The loops by which built-in functions compute many rows without making a value for each.</summary>
internal static class BatchForms
{
    public static BatchFunctionBody OfDouble(Func<double, double> compute) => [MethodImpl(Kernel.Options)] (args, count, result) =>
    {
        var numbers = args[0].Doubles[..count];
        var results = result.Doubles;
        for (var i = 0; i < numbers.Length; i++)
        {
            results[i] = compute(numbers[i]);
        }

        return true;
    };

    /// <summary>For a function of one 64-bit lane that gives another, and cannot fail.</summary>
    public static BatchFunctionBody OfBits(Func<long, long> compute) => [MethodImpl(Kernel.Options)] (args, count, result) =>
    {
        var values = args[0].Bits[..count];
        var nulls = result.Nulls;
        var results = result.Bits;
        for (var i = 0; i < values.Length; i++)
        {
            results[i] = nulls[i] ? 0 : compute(values[i]);
        }

        return true;
    };

    /// <summary>For a function of two 64-bit lanes that cannot fail, whatever they hold.</summary>
    public static BatchFunctionBody OfBits(Func<long, long, long> compute) => [MethodImpl(Kernel.Options)] (args, count, result) =>
    {
        var left = args[0].Bits[..count];
        var right = args[1].Bits;
        var results = result.Bits;
        for (var i = 0; i < left.Length; i++)
        {
            results[i] = compute(left[i], right[i]);
        }

        return true;
    };

    /// <summary>For a function that makes a text or NULL from a text and its row.</summary>
    public static BatchFunctionBody OfText(Func<string, ReadOnlySpan<ColumnVector>, int, string?> compute) =>
        [MethodImpl(Kernel.Options)] (args, count, result) =>
        {
            var texts = args[0].References;
            var nulls = result.Nulls;
            var results = result.References;
            for (var i = 0; i < count; i++)
            {
                if (nulls[i] || (results[i] = compute((string)texts[i]!, args, i)) is null)
                {
                    nulls[i] = result.MayHaveNulls = true;
                }
            }

            return true;
        };

    [MethodImpl(Kernel.Options)]
    public static bool Length(ReadOnlySpan<ColumnVector> args, int count, ColumnVector result)
    {
        var texts = args[0].References;
        for (var i = 0; i < count; i++)
        {
            result.Bits[i] = result.Nulls[i] ? 0 : ((string)texts[i]!).Length;
        }

        return true;
    }

    public static bool Abs(ReadOnlySpan<ColumnVector> args, int count, ColumnVector result) =>
        CastKernel.TryNegate(args[0], count, onlyNegative: true, result);

    public static BatchFunctionBody Modulo(SqlType type) => (args, count, result) =>
        new ArithmeticKernel(ArithmeticOperator.Modulo, type).TryApply(args[0], args[1], count, result);

    /// <summary>Rounds all rows to the same number of digits, which is not negative.</summary>
    public static BatchFunctionBody Round(SqlRounding rounding) => [MethodImpl(Kernel.Options)] (args, count, result) =>
    {
        var digits = args.Length > 1 ? args[1].Bits[0] : 0;
        if (digits is < 0 or > ExactLanes.MostDigits || (args.Length > 1 && args[1].Bits[..count].ContainsAnyExcept(digits)))
        {
            return false;
        }

        if (result.Kind != SqlKind.Double)
        {
            // A number with fewer digits would keep its own scale.
            return ExactLanes.TryRead(args[0], count, out var lanes)
                && (lanes.HasOneScale || digits <= lanes.LeastScale)
                && CastKernel.TryRescale(lanes, Math.Min((int)digits, lanes.Scale), rounding, result);
        }

        var factor = Math.Pow(10, digits);
        var numbers = args[0].Doubles[..count];
        var results = result.Doubles;
        for (var i = 0; i < numbers.Length; i++)
        {
            results[i] = RoundingFunctions.Round(numbers[i], factor, divides: false, rounding);
        }

        return true;
    };
}
