using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql;

/// <summary>Working arrays that may be large. Allocating those anew would fault their pages in, and bring on full collections.</summary>
/// <remarks>Each has one owner, who keeps no other reference to it once it is replaced or returned.</remarks>
[Experimental("HSQL001")]
public static class Pooled
{
    private static int ShortestPooled => 4 * RowBatch.MaxRows;

    // What the pool keeps is outside the budget of queries, so it must be a small part of the heap.
    private static readonly long LargestPooled = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 256;

    /// <summary>An array whose contents are undefined. Its length is the least power of two that is enough.</summary>
    public static T[] Rent<T>(int length)
    {
        var rounded = (int)Math.Min(BitOperations.RoundUpToPowerOf2((uint)length), (uint)Array.MaxLength);
        return IsPooled<T>(rounded) ? ArrayPool<T>.Shared.Rent(rounded) : new T[rounded];
    }

    /// <summary>As <see cref="Rent"/>, with zeros.</summary>
    public static T[] RentZeroed<T>(int length)
    {
        T[] array = [];
        Grow(ref array, length);
        return array;
    }

    /// <summary>Replaces an array by a longer one from <see cref="Rent"/>, with the same items and then zeros.</summary>
    public static void Grow<T>(ref T[] array, int length)
    {
        var grown = Rent<T>(length);
        array.AsSpan().CopyTo(grown);
        if (IsPooled<T>(grown.Length))
        {
            grown.AsSpan(array.Length).Clear();
        }

        Return(ref array);
        array = grown;
    }

    /// <summary>Replaces an array by an empty one.</summary>
    public static void Return<T>(ref T[] array)
    {
        ArgumentNullException.ThrowIfNull(array);
        if (IsPooled<T>(array.Length))
        {
            ArrayPool<T>.Shared.Return(array, RuntimeHelpers.IsReferenceOrContainsReferences<T>());
        }

        array = [];
    }

    private static bool IsPooled<T>(int length) =>
        length >= ShortestPooled && BitOperations.IsPow2(length) && (long)length * Unsafe.SizeOf<T>() <= LargestPooled;
}
