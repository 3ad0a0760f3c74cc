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
}
