using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hsql.Engine.Execution;

/// <summary>Quick hash codes whose low bits are all good.</summary>
internal static class Hashes
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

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

    /// <summary>The hash code of each row's key.</summary>
    public static void OfRows(ColumnVector[] keys, Collation[] collations, Span<int> hashes)
    {
        hashes.Clear();
        for (var i = 0; i < keys.Length; i++)
        {
            MixIn(keys[i], collations[i], hashes);
        }
    }

    private static void MixIn(ColumnVector column, Collation collation, Span<int> hashes)
    {
        var nulls = column.Nulls;
        var isInteger = column.Kind.OrdersByBits();
        var isPlainText = column.Kind == SqlKind.Text && collation.IsOrdinal;
        for (var row = 0; row < hashes.Length; row++)
        {
            var part = nulls[row] ? 0
                : isInteger ? Of(column.Bits[row])
                : isPlainText ? Of((string)column.References[row]!)
                : Of(SqlOrder.GetHashCode(column[row], collation));
            hashes[row] = (hashes[row] * 31) + part;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        var product = value * GoldenRatio;
        return product ^ (product >> 32);
    }
}
