using Hsql.Planner.Statistics;
using Hsql.Storage;

namespace Hsql.Planner.Catalog;

/// <summary>What a table can find out about its rows. An answer may read some, so the planner asks sparingly.</summary>
public interface IPlannerStatistics
{
    /// <summary>Whether reading a row may mean reading a file.</summary>
    bool IsOnDisk { get; }

    /// <summary>Whether a scan passes over the blocks of rows that its hints rule out.</summary>
    bool SkipsBlocks { get; }

    /// <summary>Changes when so many rows have that earlier answers are stale.</summary>
    long Version { get; }

    /// <summary>The statistics of a column, or null where there can be none. Rough ones may come from far fewer rows.</summary>
    ColumnStatistics? GetColumn(int ordinal, bool isRough);

    /// <summary>The number of an index's entries in a range. Null if it reaches the limit, or a sample is now cheaper.</summary>
    int? CountEntries(IPlannerIndex index, in KeyRange range, int limit);
}
