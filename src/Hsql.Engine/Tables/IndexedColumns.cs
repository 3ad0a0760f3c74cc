namespace Hsql.Engine.Tables;

/// <summary>The columns of a table that must not change in place. The table's latch guards it.</summary>
internal readonly struct IndexedColumns(int width)
{
    // For each column, how many of the store's indexes have it, including dropped ones that old snapshots may still read.
    private readonly int[] _counts = new int[width];

    public void Add(int[] key) => Count(key, 1);

    public void Remove(int[] key) => Count(key, -1);

    /// <summary>Takes them out of an update, or returns false if it changes one.</summary>
    /// <remarks>Mappers assign every column, keys too, and that should not cost a move.</remarks>
    public bool TryLeaveOut(ref int[] columns, ref SqlValue[] before, ref ReadOnlySpan<SqlValue> after)
    {
        var indexed = 0;
        for (var i = 0; i < columns.Length; i++)
        {
            if (_counts[columns[i]] > 0)
            {
                if (!AreIdentical(before[i], after[i]))
                {
                    return false;
                }

                indexed++;
            }
        }

        if (indexed > 0)
        {
            before = Without<SqlValue>(before, columns, indexed);
            after = Without(after, columns, indexed);
            columns = Without<int>(columns, columns, indexed);
        }

        return true;
    }

    // Stricter than equality: 1.0 and 1.00, or 'a' and 'A' without case, are different things to store.
    private static bool AreIdentical(in SqlValue left, in SqlValue right) =>
        left.Extra == right.Extra && left.Bits == right.Bits && SqlOrder.Compare(left, right, Collation.Ordinal) == 0;

    private void Count(int[] key, int change)
    {
        foreach (var column in key)
        {
            _counts[column] += change;
        }
    }

    private T[] Without<T>(ReadOnlySpan<T> items, int[] columns, int indexed)
    {
        var kept = new T[columns.Length - indexed];
        for (int i = 0, count = 0; i < columns.Length; i++)
        {
            if (_counts[columns[i]] == 0)
            {
                kept[count++] = items[i];
            }
        }

        return kept;
    }
}
