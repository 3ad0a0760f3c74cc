using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql.Storage.Cached.Keys;

/// <summary>
/// A row id in 2 to 9 bytes that order as it does. The first and last three bits count the bytes between the first byte and the last,
/// so it can start a row and end an index's entry.
/// </summary>
internal static class RowIdCode
{
    public const int MaxSize = 9;

    public static int SizeOf(byte first) => (first >> 5) + 2;

    public static Span<byte> Write(long rowId, Span<byte> space)
    {
        var between = Math.Max(BitOperations.Log2((ulong)rowId) - 2, 0) / 8;
        space[between + 1] = (byte)(((int)rowId << 3) | between);
        rowId >>= 5;
        for (var i = between; i > 0; i--, rowId >>= 8)
        {
            space[i] = (byte)rowId;
        }

        space[0] = (byte)((between << 5) | (int)rowId);
        return space[..(between + 2)];
    }

    public static void Write(long rowId, ref ByteBuffer buffer) => buffer.Add(Write(rowId, stackalloc byte[MaxSize]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Read(ReadOnlySpan<byte> bytes)
    {
        var last = SizeOf(bytes[0]) - 1;
        long rowId = bytes[0] & 0x1F;
        for (var i = 1; i < last; i++)
        {
            rowId = (rowId << 8) | bytes[i];
        }

        return (rowId << 5) | (uint)(bytes[last] >> 3);
    }

    public static long ReadAtEnd(ReadOnlySpan<byte> bytes) => Read(bytes[^((bytes[^1] & 7) + 2)..]);
}
