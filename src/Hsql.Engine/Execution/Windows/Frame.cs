using Hsql.Engine.Execution.Evaluation;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Engine.Execution.Windows;

/// <summary>Consecutive rows, without <c>End</c>. It is never less than <c>Start</c>.</summary>
internal readonly record struct RowRun(int Start, int End)
{
    public int Length => End - Start;

    public RowRun Within(int start, int end) => new(Math.Clamp(start, Start, End), Math.Clamp(Math.Max(start, end), Start, End));
}

/// <summary>Finds the rows of each row's frame.</summary>
internal sealed class Frame(BoundFrame frame, SortKey? order, EvaluatorBuilder evaluators)
{
    private readonly RowValues _range = new(evaluators.Build(frame.RangeValues));
    private readonly Evaluator? _startOffset = frame.Start.Offset is { } offset ? evaluators.Build(offset) : null;
    private readonly Evaluator? _endOffset = frame.End.Offset is { } offset ? evaluators.Build(offset) : null;
    private readonly RowRun[] _runs = new RowRun[3];
    private (long Start, long End)? _counts;

    /// <summary>Whether each row's frame, within a partition, contains the one before it.</summary>
    public bool OnlyGrows => frame is { Start: { Direction: FrameDirection.Preceding, Offset: null }, Exclusion: FrameExclusion.NoOthers };

    public void Append(RowBatch batch)
    {
        _counts ??= (Count(_startOffset), Count(_endOffset));
        _range.Append(batch);
    }

    public void Clear()
    {
        _counts = null;
        _range.Clear();
    }

    /// <summary>The present row's frame, in order: one run, or up to three around what is excluded. Any may be empty.</summary>
    public ReadOnlySpan<RowRun> Find(Partition at)
    {
        var counts = _counts.GetValueOrDefault();
        var start = Locate(frame.Start, counts.Start, at, isEnd: false);
        var whole = new RowRun(start, Math.Max(start, Locate(frame.End, counts.End, at, isEnd: true)));
        if (frame.Exclusion == FrameExclusion.NoOthers)
        {
            _runs[0] = whole;
            return _runs.AsSpan(0, 1);
        }

        var gap = frame.Exclusion == FrameExclusion.CurrentRow ? new RowRun(at.Row, at.Row + 1) : new RowRun(at.PeersStart, at.PeersEnd);
        _runs[0] = whole.Within(at.Start, gap.Start);
        _runs[1] = whole.Within(at.Row, frame.Exclusion == FrameExclusion.Ties ? at.Row + 1 : at.Row);
        _runs[2] = whole.Within(gap.End, at.End);
        return _runs;
    }

    // Checks any offset, though only those of ROWS and GROUPS are counts.
    private static long Count(Evaluator? offset)
    {
        var value = offset?.Evaluate() ?? SqlValue.From(0);
        var zero = value.Kind == SqlKind.Interval ? SqlValue.From(TimeSpan.Zero) : SqlValue.From(0);
        return value.IsNull || SqlOrder.Compare(value, zero, Collation.Ordinal) < 0
            ? throw SqlError.InvalidArgument.With($"The offset of a frame cannot be NULL or negative, but is {value}.")
            : Math.Clamp(value.Bits, 0, int.MaxValue);
    }

    private int Locate(FrameEdge edge, long count, Partition at, bool isEnd)
    {
        if (edge is { Offset: null, Direction: not FrameDirection.CurrentRow })
        {
            return isEnd ? at.End : at.Start;
        }

        var distance = (edge.Direction == FrameDirection.Preceding ? -count : count) + (isEnd ? 1 : 0);
        return frame.Unit switch
        {
            FrameUnit.Rows => (int)Math.Clamp(at.Row + distance, at.Start, at.End),
            FrameUnit.Groups => at.StartOfGroup(at.Group + distance),
            _ when edge.Offset is not null && _range[isEnd ? 2 : 1, at.Row] is { IsNull: false } limit => Search(limit, at, isEnd),
            _ => isEnd ? at.PeersEnd : at.PeersStart,
        };
    }

    /// <summary>The first row whose key is past the limit, or for a start not before it.</summary>
    private int Search(in SqlValue limit, Partition at, bool isEnd)
    {
        var (low, high) = (at.Start, at.End);
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            var key = _range[0, middle];
            var side = key.IsNull
                ? (order!.NullsFirst ? -1 : 1)
                : Math.Sign(SqlOrder.Compare(key, limit, Collation.Ordinal)) * (order!.IsDescending ? -1 : 1);
            (low, high) = side < 0 || (side == 0 && isEnd) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
