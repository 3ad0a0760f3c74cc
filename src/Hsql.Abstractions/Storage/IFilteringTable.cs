using System.Diagnostics.CodeAnalysis;

namespace Hsql.Storage;

/// <summary>A table that applies filters exactly, so the engine neither checks them again nor fetches columns just for them.</summary>
[Experimental("HSQL001")]
public interface IFilteringTable : ITable
{
    /// <summary>Makes a scanner for one thread. Its calls are reads of the table, and writes may come between them.</summary>
    ITableScanner CreateScanner();
}

/// <summary>Reads the rows that meet some filters. It keeps what it has worked out about the filters, but no position.</summary>
[Experimental("HSQL001")]
public interface ITableScanner
{
    /// <summary>Sets the filters of the scans that follow. It must not touch the table.</summary>
    void SetFilters(ReadOnlySpan<ColumnFilter> filters);

    /// <summary>Resets <paramref name="batch"/> and fills it with the next rows that meet every filter. It may be left empty.</summary>
    /// <param name="fromRowId">The lowest row id wanted.</param>
    /// <param name="toRowId">The row id after the highest wanted.</param>
    /// <param name="columns">The columns wanted, one for each vector of the batch.</param>
    /// <param name="limit">The most rows wanted.</param>
    /// <param name="rowIds">Takes the id of each row, unless it is empty.</param>
    /// <param name="batch">Takes the values.</param>
    /// <returns>The row id to go on from, or -1 where no wanted rows follow.</returns>
    long Scan(long fromRowId, long toRowId, ReadOnlySpan<int> columns, int limit, Span<long> rowIds, RowBatch batch);
}
