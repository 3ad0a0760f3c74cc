namespace Hsql;

/// <summary>Rows in column form. Whoever made a batch reuses it, so it is valid until the next one is asked for.</summary>
/// <param name="columns">The vectors. A batch may share them with another.</param>
public sealed class RowBatch(ColumnVector[] columns)
{
    /// <summary>The most rows that a scan or an operator puts in one batch.</summary>
    public static int MaxRows => 1024;

    /// <summary>Creates an empty batch with a vector for each kind.</summary>
    public RowBatch(IEnumerable<SqlKind> kinds)
        : this([.. kinds.Select(kind => new ColumnVector(kind))])
    {
    }

    /// <summary>One vector for each column.</summary>
    public ColumnVector[] Columns { get; } = columns;

    /// <summary>The number of rows.</summary>
    public int Count { get; set; }

    /// <summary>Sets <see cref="Count"/> and readies every vector for that many new values.</summary>
    public void Reset(int count)
    {
        Count = count;
        foreach (var column in Columns)
        {
            column.Reset(count);
        }
    }

    /// <summary>Appends a row, which has a value for each vector. <c>Reset(0)</c> empties the batch.</summary>
    public void Add(params ReadOnlySpan<SqlValue> row)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(row.Length, Columns.Length);
        for (var i = 0; i < row.Length; i++)
        {
            Columns[i].EnsureCapacity(Count + 1);
            Columns[i][Count] = row[i];
        }

        Count++;
    }
}
