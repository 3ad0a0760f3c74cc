namespace Hsql.Storage.Memory.Indexes;

/// <summary>A place as one node sees it. Entries with a smaller abbreviation precede it, and those with a greater one follow.</summary>
/// <param name="Min">The least abbreviation that ties.</param>
/// <param name="Max">The greatest that ties.</param>
/// <param name="IsSettled">Whether the row id alone breaks a tie, so that no row is read.</param>
/// <param name="LastRowId">The greatest row id that then precedes the place.</param>
internal readonly record struct Window(long Min, long Max, bool IsSettled, long LastRowId)
{
    public static Window BeforeAll => new(long.MinValue, long.MinValue, IsSettled: true, -1);

    public static Window AfterAll => new(long.MaxValue, long.MaxValue, IsSettled: true, long.MaxValue);
}
