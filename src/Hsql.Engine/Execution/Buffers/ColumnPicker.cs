using System.Collections.Immutable;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution;

/// <summary>Makes a batch of some columns and some rows of another.</summary>
internal sealed class ColumnPicker(ImmutableArray<PlanColumn> wanted, ImmutableArray<PlanColumn> source)
{
    private readonly int[] _positions = [.. wanted.Select(column => source.IndexOf(column))];
    private readonly RowBatch _copied = new(wanted.Select(column => column.Type.Kind));
    private readonly RowBatch _shared = new(new ColumnVector[wanted.Length]);

    /// <summary>Every row, without copying.</summary>
    public RowBatch Pick(RowBatch batch)
    {
        for (var i = 0; i < _positions.Length; i++)
        {
            _shared.Columns[i] = batch.Columns[_positions[i]];
        }

        _shared.Count = batch.Count;
        return _shared;
    }

    /// <summary>The given rows. A row of -1 is all NULL.</summary>
    public RowBatch Pick(RowBatch batch, ReadOnlySpan<int> rows)
    {
        _copied.Reset(rows.Length);
        for (var i = 0; i < _positions.Length; i++)
        {
            _copied.Columns[i].Gather(batch.Columns[_positions[i]], rows);
        }

        return _copied;
    }
}
