using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Hsql.Engine.Execution.Kernels;

/// <summary>Turns flags, which take a byte each, into masks for vectors of 32-bit or 64-bit lanes.</summary>
internal static class NullMasks
{
    /// <summary>How many of these flags fill whole vectors that are worth using.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Covered<T>(ReadOnlySpan<bool> flags) => Vector256.IsHardwareAccelerated ? flags.Length & -Vector256<T>.Count : 0;

    /// <summary>All bits set in the lane of each flag that is true, from an index on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> At<T>(ReadOnlySpan<bool> flags, int index)
    {
        var bytes = MemoryMarshal.AsBytes(flags.Slice(index, Vector256<T>.Count));
        var packed = Vector128.CreateScalar(Vector256<T>.Count == 4 ? MemoryMarshal.Read<uint>(bytes) : MemoryMarshal.Read<ulong>(bytes));
        var ones = Vector256.WidenLower(Vector128.WidenLower(packed.AsByte()).ToVector256Unsafe());
        return Vector256<T>.Count == 4 ? (-Vector256.WidenLower(ones)).As<ulong, T>() : (-ones).As<uint, T>();
    }
}
