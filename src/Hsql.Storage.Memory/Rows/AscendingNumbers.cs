using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql.Storage.Memory.Rows;

internal static class AscendingNumbers
{
    /// <summary>The position of the first of some distinct ascending numbers that is at least <paramref name="wanted"/>.</summary>
    /// <remarks>
    /// A number's distance from each end bounds its position, so the search costs the logarithm of the gaps, not the length.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LowerBound<T>(ReadOnlySpan<T> numbers, long wanted)
        where T : IBinaryInteger<T>
    {
        if (numbers.IsEmpty)
        {
            return 0;
        }

        var low = (int)Math.Clamp(numbers.Length - 1 - (long.CreateTruncating(numbers[^1]) - wanted), 0, numbers.Length);
        var high = (int)Math.Clamp(wanted - long.CreateTruncating(numbers[0]), 0, numbers.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = long.CreateTruncating(numbers[middle]) < wanted ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
