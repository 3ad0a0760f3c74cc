using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution.Kernels;

/// <summary>Integers or DECIMALs that all fit in 64 bits.</summary>
/// <remarks>A kernel proves from the widths of its operands that nothing overflows, and so checks no single row.</remarks>
internal readonly ref struct ExactLanes
{
    /// <summary>The widest numbers whose sum, difference and negation fit.</summary>
    public const int SafeWidth = 62;

    /// <summary>Every power of ten up to this one fits.</summary>
    public const int MostDigits = 18;

    private readonly ReadOnlySpan<int> _scales;

    private ExactLanes(ReadOnlySpan<long> bits, ReadOnlySpan<int> scales, int leastScale, int scale)
    {
        Bits = bits;
        _scales = scales;
        (LeastScale, Scale) = (leastScale, scale);
    }

    public static ReadOnlySpan<long> PowersOfTen =>
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000, 100_000_000_000,
        1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000, 10_000_000_000_000_000,
        100_000_000_000_000_000, 1_000_000_000_000_000_000,
    ];

    public ReadOnlySpan<long> Bits { get; }

    /// <summary>The greatest scale.</summary>
    public int Scale { get; }

    public int LeastScale { get; }

    public bool HasOneScale => LeastScale == Scale;

    /// <summary>Reads the leading values, unless they are of another kind or too long.</summary>
    [MethodImpl(Kernel.Options)]
    public static bool TryRead(ColumnVector values, int count, out ExactLanes lanes)
    {
        if (values.Kind != SqlKind.Decimal || !values.References.IsEmpty)
        {
            lanes = values.Kind.IsInteger() ? new(values.Bits[..count], default, 0, 0) : default;
            return values.Kind.IsInteger();
        }

        ReadOnlySpan<int> scales = values.Extras[..count];
        var (least, greatest) = count > 0 && !scales.ContainsAnyExcept(scales[0])
            ? (scales[0], scales[0])
            : Lanes.Extremes(scales, Lanes.NullsOf(values, count));
        lanes = least > greatest ? new(values.Bits[..count], scales, 0, 0) : new(values.Bits[..count], scales, least, greatest);
        return lanes is { LeastScale: >= 0, Scale: <= MostDigits };
    }

    /// <summary>The least w such that all the numbers are at least -2^w and below 2^w.</summary>
    [MethodImpl(Kernel.Options)]
    public static int WidthOf(ReadOnlySpan<long> numbers)
    {
        // A bit that differs from the one below it is significant.
        var changes = Vector<long>.Zero;
        foreach (var block in Lanes.Blocks(numbers))
        {
            changes |= block ^ (block + block);
        }

        var all = 0L;
        for (var i = 0; i < Vector<long>.Count; i++)
        {
            all |= changes[i];
        }

        foreach (var number in numbers[(Lanes.Blocks(numbers).Length * Vector<long>.Count)..])
        {
            all |= number ^ (number << 1);
        }

        return BitOperations.Log2((ulong)all);
    }

    /// <summary>A row's scale. That of a NULL is anything from the least to the greatest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ScaleOf(int row) => (uint)row < (uint)_scales.Length && (uint)(_scales[row] - LeastScale) <= (uint)(Scale - LeastScale)
        ? _scales[row]
        : Scale;

    /// <summary>Whether the numbers are no wider than this at a scale that is no less than theirs.</summary>
    public bool FitAt(int scale, int width = SafeWidth) => scale - LeastScale <= MostDigits
        && WidthOf(Bits) + (64 - BitOperations.LeadingZeroCount((ulong)PowersOfTen[scale - LeastScale] - 1)) <= width;

    /// <summary>Whether <see cref="At"/> can give the numbers at this scale.</summary>
    public bool Reach(int scale) => LeastScale == scale || FitAt(scale);

    /// <summary>The digits of the numbers at a scale where they fit.</summary>
    public ReadOnlySpan<long> At(int scale, ref long[] scratch)
    {
        if (LeastScale == scale)
        {
            return Bits;
        }

        CopyAt(scale, Scratch.Take(ref scratch, Bits.Length));
        return scratch.AsSpan(0, Bits.Length);
    }

    /// <summary>Writes the same to a span that is as long as they are.</summary>
    [MethodImpl(Kernel.Options)]
    public void CopyAt(int scale, Span<long> aligned)
    {
        // A local copy stays in registers.
        var self = this;
        var blocks = HasOneScale ? Lanes.WritableBlocks(aligned) : default;
        var factor = new Vector<long>(PowersOfTen[scale - Scale]);
        for (var i = 0; i < blocks.Length; i++)
        {
            blocks[i] = Lanes.Blocks(self.Bits)[i] * factor;
        }

        for (var i = blocks.Length * Vector<long>.Count; i < aligned.Length; i++)
        {
            aligned[i] = self.Bits[i] * PowersOfTen[scale - self.ScaleOf(i)];
        }
    }
}
