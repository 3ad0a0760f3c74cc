namespace Hsql.Engine.Execution;

/// <summary>Working arrays that start empty and grow on demand, so that a tree which sees few rows stays small.</summary>
internal static class Scratch
{
    private static readonly int[] Ascending = [.. Enumerable.Range(0, RowBatch.MaxRows)];

    /// <summary>Room for <paramref name="count"/> items, whose contents are undefined.</summary>
    public static Span<T> Take<T>(ref T[] array, int count)
    {
        if (array.Length < count)
        {
            Pooled.Return(ref array);
            array = Pooled.Rent<T>(count);
        }

        return array.AsSpan(0, count);
    }

    /// <summary>The selection of every row of a batch.</summary>
    public static Span<int> AllRows(ref int[] array, int count)
    {
        var rows = Take(ref array, count);
        Ascending.AsSpan(0, count).CopyTo(rows);
        return rows;
    }

    /// <summary>The same, only to be read.</summary>
    public static ReadOnlySpan<int> AllRows(int count) =>
        count <= Ascending.Length ? Ascending.AsSpan(0, count) : Enumerable.Range(0, count).ToArray();

    public static bool IsAllRows(ReadOnlySpan<int> rows, int count) => rows.SequenceEqual(Ascending.AsSpan(0, count));

    /// <summary>Makes room for <paramref name="count"/> items, keeping those that are there.</summary>
    public static void Grow<T>(ref T[] array, int count)
    {
        if (array.Length < count)
        {
            Pooled.Grow(ref array, count);
        }
    }

    /// <summary>Zeroes a small array, and drops one that grew with the data.</summary>
    public static void Reset<T>(ref T[] array)
    {
        if (array.Length > RowBatch.MaxRows)
        {
            Pooled.Return(ref array);
        }

        Array.Clear(array);
    }
}
