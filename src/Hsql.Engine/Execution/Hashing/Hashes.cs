using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hsql.Engine.Execution;

/// <summary>Quick hash codes whose low bits are all good.</summary>
internal static class Hashes
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    // Differs between processes, so that no fixed set of keys collides. No result's order depends on it.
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        var product = value * GoldenRatio;
        return product ^ (product >> 32);
    }
}
