using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hsql.Engine.Execution;

/// <summary>Quick hash codes whose low bits are all good.</summary>
internal static class Hashes
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    // Any number will do that is seldom a key.
    private const long OfNull = long.MinValue + 0x5BD1E995;

    // Differs between processes, so that no fixed set of keys collides. Only the unpromised order of spilled rows depends on it.
    private static readonly ulong Seed = (ulong)Random.Shared.NextInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(long value) => (int)Mix(Mix((ulong)value ^ Seed));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(string text)
    {
        var bytes = MemoryMarshal.AsBytes(text.AsSpan());
        var hash = Seed + (ulong)bytes.Length;
        if (bytes.Length < sizeof(ulong))
        {
            foreach (var character in text)
            {
                hash = (hash << 16) ^ character;
            }

            return (int)Mix(Mix(hash));
        }

        // The last word may overlap the one before it.
        var last = MemoryMarshal.Read<ulong>(bytes[^sizeof(ulong)..]);
        for (; bytes.Length > sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            hash = Mix(hash ^ MemoryMarshal.Read<ulong>(bytes));
        }

        return (int)Mix(Mix(hash ^ last));
    }

    /// <summary>Adds one more value to a 64-bit hash code that began as zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Combine(ulong hash, long value) => Mix(Mix(hash ^ Seed) + (ulong)value) * GoldenRatio;

    /// <summary>The hash code of each row's key.</summary>
    public static void OfRows(ColumnVector[] keys, Collation[] collations, Span<ulong> hashes)
    {
        hashes.Clear();
        for (var i = 0; i < keys.Length; i++)
        {
            MixIn(keys[i], collations[i], hashes);
        }
    }

    /// <inheritdoc cref="OfRows(ColumnVector[], Collation[], Span{ulong})"/>
    public static void OfRows(ColumnVector[] keys, Collation[] collations, Span<int> hashes)
    {
        Span<ulong> wide = hashes.Length <= RowBatch.MaxRows ? stackalloc ulong[hashes.Length] : new ulong[hashes.Length];
        OfRows(keys, collations, wide);
        for (var row = 0; row < hashes.Length; row++)
        {
            hashes[row] = (int)Mix(wide[row]);
        }
    }

    [MethodImpl(Kernel.Options)]
    private static void MixIn(ColumnVector column, Collation collation, Span<ulong> hashes)
    {
        var nulls = column.Nulls[..hashes.Length];
        if (column.Kind.OrdersByBits())
        {
            var values = column.Bits[..hashes.Length];
            for (var row = 0; row < hashes.Length; row++)
            {
                hashes[row] = Combine(hashes[row], nulls[row] ? OfNull : values[row]);
            }

            return;
        }

        var isPlainText = column.Kind == SqlKind.Text && collation.IsOrdinal;
        var texts = column.References;
        for (var row = 0; row < hashes.Length; row++)
        {
            var part = nulls[row] ? OfNull : isPlainText ? Of((string)texts[row]!) : SqlOrder.GetHashCode(column[row], collation);
            hashes[row] = Combine(hashes[row], part);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        var product = value * GoldenRatio;
        return product ^ (product >> 32);
    }
}
