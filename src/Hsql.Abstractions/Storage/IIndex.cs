namespace Hsql.Storage;

/// <summary>A table's row ids in the order of their entries. Disposing it drops the index, and counts as a write to the table.</summary>
/// <remarks>
/// An entry is a row's key columns followed by its row id as a BIGINT, ordered by <see cref="SqlOrder"/> under each column's collation.
/// Keys may repeat and may hold NULL: the engine enforces uniqueness.
/// </remarks>
public interface IIndex : IDisposable
{
    /// <summary>Fills <paramref name="rowIds"/> from the low end of a range, or from the high end going down.</summary>
    /// <returns>The number of ids. Fewer than there was room for means that the range has no more.</returns>
    int Read(in KeyRange range, bool descending, Span<long> rowIds);
}
