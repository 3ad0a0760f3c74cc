namespace Hsql.Storage.Memory.Indexes;

/// <summary>A place between two entries of an index: just before, or just after, those that begin with some values.</summary>
internal readonly ref struct Probe
{
    /// <summary>Values for the first key columns; at least one.</summary>
    public ReadOnlySpan<SqlValue> Key { get; init; }

    /// <summary>The number that follows a whole key, if any.</summary>
    public ReadOnlySpan<SqlValue> RowId { get; init; }

    public bool IsAfter { get; init; }

    /// <summary>Entries with a smaller abbreviation precede the place.</summary>
    public long MinAbbreviation { get; init; }

    /// <summary>Entries with a greater abbreviation follow the place.</summary>
    public long MaxAbbreviation { get; init; }

    /// <summary>How many columns are known to equal <see cref="Key"/>'s in an entry between those abbreviations: 0 or 1.</summary>
    public int SettledColumns { get; init; }
}
