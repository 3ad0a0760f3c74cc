using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Sorting;

/// <summary>Sorted runs in a file, and their merge. Where there are too many to read at once, passes merge neighbours first.</summary>
internal sealed class SortedRuns(SqlKind[] kinds, RowOrder order, StatementContext context)
{
    private const int WidestMerge = 256;

    // Rows take more room in a batch than in a block.
    private const int Expansion = 3;

    private SpillFile _file = new(context);
    private SpillFile _spareFile = new(context);
    private List<RowSpool> _runs = [];
    private RunMerger? _merger;

    public void Add(RowBatch rows, ReadOnlySpan<int> sorted)
    {
        var run = new RowSpool(kinds, _file);
        for (var start = 0; start < sorted.Length; start += RowBatch.MaxRows)
        {
            run.Append(rows.Columns, sorted.Slice(start, Math.Min(RowBatch.MaxRows, sorted.Length - start)));
        }

        run.Flush();
        _runs.Add(run);
    }

    public void StartMerge(MemoryGrant grant)
    {
        var (width, bytesPerRun) = (Math.Min(WidestMerge, _runs.Count), Expansion * (long)_runs.Max(run => run.LargestBlock));
        while (width > 2 && !grant.TryHold(width * bytesPerRun))
        {
            width = (width + 1) / 2;
        }

        while (_runs.Count > width)
        {
            _runs = [.. _runs.Chunk(width).Select(MergeToSpareFile)];
            (_file, _spareFile) = (_spareFile, _file);
            _spareFile.Clear();
        }

        _merger = new(_runs, order);
    }

    public RowBatch? Next()
    {
        context.ThrowIfInterrupted();
        return _merger!.Next();
    }

    public void Clear()
    {
        _file.Clear();
        _spareFile.Clear();
    }

    private RowSpool MergeToSpareFile(RowSpool[] runs)
    {
        var (merger, merged) = (new RunMerger(runs, order), new RowSpool(kinds, _spareFile));
        while (merger.Next() is { } batch)
        {
            merged.Append(batch);
        }

        merged.Flush();
        return merged;
    }
}
