using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Hsql.Engine.Execution.Kernels;

namespace Hsql.Engine.Execution.Sorting;

/// <summary>A key of a sort and, for text, how many of its characters are already in order.</summary>
internal readonly record struct KeyPart(int Key, int Offset);

/// <summary>What equal ranks of a part say: that the values are equal, that this many more characters are, or nothing.</summary>
internal readonly record struct RankTies(KeyPart Part, bool AreEqual, int Characters = 0);

/// <summary>Gives some rows of a vector integers that ascend as their values do. The rank of a NULL is left to the caller.</summary>
internal static class KeyRanks
{
    /// <summary>The low bits of a text's rank. They are 1 more than its length in the part, or all set where it goes on.</summary>
    private const int LengthMask = 0xF;

    private const int LengthBits = 8;

    /// <summary>Whether texts with this rank have more characters than the part.</summary>
    public static bool GoesOn(long rank) => (rank & LengthMask) == LengthMask;

    /// <summary>The first eight characters as bytes, highest first, if there are as many and all are below 255.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryPackEight(ReadOnlySpan<char> text, out long packed)
    {
        var units = text.Length < sizeof(long) ? Vector128<ushort>.AllBitsSet : Vector128.Create(MemoryMarshal.Cast<char, ushort>(text));
        packed = BinaryPrimitives.ReverseEndianness(Vector128.Narrow(units, units).AsInt64().ToScalar());
        return BitConverter.IsLittleEndian && Vector128.LessThanAll(units, Vector128.Create((ushort)byte.MaxValue));
    }

    public static RankTies Rank(ColumnVector values, Collation collation, ReadOnlySpan<int> rows, KeyPart part, Span<long> ranks)
    {
        if (values.Kind == SqlKind.Text && collation is { IgnoresCase: false, Language: null })
        {
            var trims = collation.IgnoresTrailingSpaces;
            return TryRankTexts(values, rows, part.Offset, trims, characterBits: 8, ranks)
                ? new(part, AreEqual: false, Characters: 7)
                : new(part, AreEqual: false, Characters: TryRankTexts(values, rows, part.Offset, trims, characterBits: 16, ranks) ? 3 : 0);
        }

        if (values.Kind.UsesBits() && values.Kind != SqlKind.Decimal)
        {
            return new(part, RankBits(values, rows, ranks));
        }

        if (values.Kind == SqlKind.Decimal && TryRankDecimals(values, rows, ranks))
        {
            return new(part, AreEqual: true);
        }

        for (var i = 0; i < ranks.Length; i++)
        {
            ranks[i] = values.Kind == SqlKind.Decimal ? DoubleLanes.Rank(SqlConvert.To(values[rows[i]], SqlKind.Double).AsDouble) : 0;
        }

        return new(part, AreEqual: false);
    }

    [MethodImpl(Kernel.Options)]
    private static bool RankBits(ColumnVector values, ReadOnlySpan<int> rows, Span<long> ranks)
    {
        var bits = values.Bits;
        var extras = values.Extras;
        var (isDouble, anyExtra) = (values.Kind == SqlKind.Double, 0);
        for (var i = 0; i < ranks.Length; i++)
        {
            ranks[i] = isDouble ? DoubleLanes.Rank(BitConverter.Int64BitsToDouble(bits[rows[i]])) : bits[rows[i]];
            anyExtra |= extras.IsEmpty ? 0 : extras[rows[i]];
        }

        return anyExtra == 0;
    }

    [MethodImpl(Kernel.Options)]
    private static bool TryRankDecimals(ColumnVector values, ReadOnlySpan<int> rows, Span<long> ranks)
    {
        var bits = values.Bits;
        var scales = values.Extras;
        var nulls = values.Nulls;
        var scale = 0;
        foreach (var row in rows)
        {
            scale = Math.Max(scale, nulls[row] ? 0 : scales[row]);
        }

        var fit = scale <= ExactLanes.MostDigits && values.References.IsEmpty;
        for (var i = 0; i < ranks.Length && fit; i++)
        {
            var row = rows[i];
            fit = nulls[row] || Math.BigMul(bits[row], ExactLanes.PowersOfTen[scale - scales[row]], out ranks[i]) == ranks[i] >> 63;
        }

        return fit;
    }

    [MethodImpl(Kernel.Options)]
    private static bool TryRankTexts(
        ColumnVector values, ReadOnlySpan<int> rows, int offset, bool trims, int characterBits, Span<long> ranks)
    {
        var texts = values.References;
        var nulls = values.Nulls;
        var characters = (64 - LengthBits) / characterBits;
        for (var i = 0; i < ranks.Length; i++)
        {
            var text = nulls[rows[i]] ? default : ((string?)texts[rows[i]]).AsSpan();
            text = trims ? text.TrimEnd(' ') : text;
            text = text[Math.Min(offset, text.Length)..];
            if (characterBits == 8 && TryPackEight(text, out var packed))
            {
                ranks[i] = ((packed >> LengthBits << LengthBits) ^ long.MinValue) + LengthMask;
                continue;
            }

            var (rank, all) = (0L, 0);
            for (var place = 0; place < characters && place < text.Length; place++)
            {
                rank |= (long)text[place] << (64 - ((place + 1) * characterBits));
                all |= text[place];
            }

            if (all >> characterBits != 0)
            {
                return false;
            }

            ranks[i] = (rank ^ long.MinValue) + (text.Length > characters ? LengthMask : text.Length + 1);
        }

        return true;
    }
}
