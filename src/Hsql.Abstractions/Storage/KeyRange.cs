namespace Hsql.Storage;

/// <summary>The entries of an index between two bounds.</summary>
/// <remarks>
/// A bound is a prefix of an entry, up to and including the row id, and an entry is compared with it on that prefix only.
/// An empty bound is no bound. A bound's value is NULL or compares with its column by <see cref="SqlOrder"/>: a number may be of another
/// kind.
/// </remarks>
public readonly ref struct KeyRange
{
    /// <summary>The lower bound.</summary>
    public ReadOnlySpan<SqlValue> Low { get; init; }

    /// <summary>Whether entries equal to <see cref="Low"/> are left out.</summary>
    public bool ExcludesLow { get; init; }

    /// <summary>The upper bound.</summary>
    public ReadOnlySpan<SqlValue> High { get; init; }

    /// <summary>Whether entries equal to <see cref="High"/> are left out.</summary>
    public bool ExcludesHigh { get; init; }

    /// <summary>The entries that begin with <paramref name="key"/>.</summary>
    public static KeyRange Equal(ReadOnlySpan<SqlValue> key) => new() { Low = key, High = key };

    /// <summary>Orders an entry against another entry or a bound, on the length of <paramref name="other"/>.</summary>
    /// <param name="entry">The key's values, then the row id.</param>
    /// <param name="other">An entry, or a prefix of one.</param>
    /// <param name="collations">The collation of each key column.</param>
    public static int Compare(ReadOnlySpan<SqlValue> entry, ReadOnlySpan<SqlValue> other, ReadOnlySpan<Collation> collations)
    {
        var order = 0;
        for (var i = 0; order == 0 && i < other.Length; i++)
        {
            order = SqlOrder.Compare(entry[i], other[i], i < collations.Length ? collations[i] : Collation.Ordinal);
        }

        return order;
    }

    /// <summary>Says where an entry lies: -1 below the range, 0 in it, or 1 above it. A binary search can go by that.</summary>
    /// <param name="entry">The key's values, then the row id.</param>
    /// <param name="collations">The collation of each key column.</param>
    public int Locate(ReadOnlySpan<SqlValue> entry, ReadOnlySpan<Collation> collations) =>
        !Low.IsEmpty && Compare(entry, Low, collations) < (ExcludesLow ? 1 : 0) ? -1
        : !High.IsEmpty && Compare(entry, High, collations) > (ExcludesHigh ? -1 : 0) ? 1
        : 0;
}
