using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Tables;
using Hsql.Planner.Catalog;
using Hsql.Planner.Statistics;
using Hsql.Storage;

namespace Hsql.Engine.Statistics;

/// <summary>Samples each column of a table when the planner first asks for it, and again once enough rows have changed.</summary>
/// <remarks>It reads the store's newest rows, committed or not. An error is left for the statement to meet.</remarks>
internal sealed class TableStatistics(VersionedTable table) : IPlannerStatistics
{
    private const int SampleInMemory = 4096;
    private const int SampleOnDisk = 1024;
    private const int RoughSample = 256;
    private const int FewChanges = 500;
    private const int FewRows = 16;

    // Sessions that race may each draw a sample or start an edition. Either one serves.
    private volatile Edition _edition = new(table, 0);

    public bool IsOnDisk => table.IsDurable;

    public bool SkipsBlocks => table.Store is IFilteringTable;

    public long Version => Current.Number;

    private int SampleSize => IsOnDisk ? SampleOnDisk : SampleInMemory;

    private Edition Current
    {
        get
        {
            var edition = _edition;
            var isStale = table.Changes - edition.Changes > (edition.Rows / 5) + FewChanges
                || Math.Abs(table.StoredRows - edition.Rows) > (edition.Rows / 2) + FewRows;
            return isStale ? _edition = new(table, edition.Number + 1) : edition;
        }
    }

    public ColumnStatistics? GetColumn(int ordinal, bool isRough)
    {
        var edition = Current;
        var (columns, size) = isRough && edition.Columns[ordinal] is null ? (edition.Rough, RoughSample) : (edition.Columns, SampleSize);
        try
        {
            if (columns[ordinal] is null && table.Store is not ISourceTable { HasChanged: true })
            {
                columns[ordinal] = new(new ColumnSampler(table, ordinal).Draw(size));
            }

            return columns[ordinal]?.Values;
        }
        catch (HsqlException)
        {
            return null;
        }
    }

    public int? CountEntries(IPlannerIndex index, in KeyRange range, int limit)
    {
        // A count costs about what one row of a sample does. So a statement that runs once never samples, and one that runs often does.
        var (edition, stored) = (Current, ((TableIndex)index).Stored);
        if (edition.Counts++ > SampleSize || edition.Columns[stored.Columns[0]] is not null)
        {
            return null;
        }

        try
        {
            using var latch = table.Latch.Read();
            table.ThrowIfUnusable(stored);
            var count = stored.Entries.Read(range, descending: false, stackalloc long[limit]);
            return count < limit ? count : null;
        }
        catch (HsqlException)
        {
            return null;
        }
    }

    private sealed record Drawn(ColumnStatistics? Values);

    private sealed class Edition(VersionedTable table, long number)
    {
        public long Number => number;

        public long Rows { get; } = table.StoredRows;

        public long Changes { get; } = table.Changes;

        public Drawn?[] Columns { get; } = new Drawn?[table.Columns.Count];

        public Drawn?[] Rough { get; } = new Drawn?[table.Columns.Count];

        public long Counts { get; set; }
    }
}
