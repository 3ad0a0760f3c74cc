using System.Buffers;

namespace Hsql.Engine.Execution;

/// <summary>Working arrays that may be large. Allocating those anew would fault their pages in, and bring on full collections.</summary>
internal static class Pooled
{
    /// <summary>An array of at least this length, of which that much is zero.</summary>
    public static T[] RentZeroed<T>(int length)
        where T : unmanaged
    {
        var array = ArrayPool<T>.Shared.Rent(length);
        Array.Clear(array, 0, length);
        return array;
    }

    public static void Return<T>(ref T[] array)
        where T : unmanaged
    {
        ArrayPool<T>.Shared.Return(array);
        array = [];
    }
}
