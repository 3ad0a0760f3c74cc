using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution.Spilling;

/// <summary>About how many bytes of the heap values take.</summary>
internal static class Footprint
{
    private const int ObjectHeader = 24;

    /// <summary>One row's place in the lanes. A row without columns counts too.</summary>
    public static int OfLanes(SqlKind[] kinds) =>
        Math.Max(sizeof(long), kinds.Sum(kind => sizeof(bool) + sizeof(long) + (kind.UsesExtra() ? sizeof(int) : 0)));

    /// <summary>What a value refers to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long OfPayload(object? reference) => reference switch
    {
        null => 0,
        string text => ObjectHeader + (2L * text.Length),
        BigInteger digits => (2 * ObjectHeader) + digits.GetByteCount(),
        _ => ObjectHeader + ((byte[])reference).LongLength,
    };

    /// <summary>What some consecutive rows refer to.</summary>
    [MethodImpl(Kernel.Options)]
    public static long OfPayloads(ColumnVector[] columns, int start, int end)
    {
        var bytes = 0L;
        foreach (var column in columns)
        {
            var hasReferences = column.Dictionary is not null || !column.References.IsEmpty;
            for (var row = start; row < end && hasReferences; row++)
            {
                bytes += column.Nulls[row] ? 0 : OfPayload(column.ReferenceAt(row));
            }
        }

        return bytes;
    }
}
