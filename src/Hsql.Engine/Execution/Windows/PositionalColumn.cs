using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Windows;

/// <summary>The window functions that tell a row's place, or fetch a value from another row.</summary>
internal sealed class PositionalColumn(WindowCall call, RowValues operands, Frame frame) : WindowColumn(operands, frame)
{
    public override SqlValue Evaluate(Partition at) => call.Function switch
    {
        WindowFunction.RowNumber => SqlValue.From(at.Row - at.Start + 1L),
        WindowFunction.Rank => SqlValue.From(at.PeersStart - at.Start + 1L),
        WindowFunction.DenseRank => SqlValue.From(at.Group + 1L),
        WindowFunction.PercentRank => SqlValue.From((double)(at.PeersStart - at.Start) / Math.Max(1, at.End - at.Start - 1)),
        WindowFunction.CumeDist => SqlValue.From((double)(at.PeersEnd - at.Start) / (at.End - at.Start)),
        WindowFunction.Ntile => Positive(Operands[0, at.Start]) is { } tiles ? SqlValue.From(Tile(at, tiles)) : SqlValue.Null,
        WindowFunction.Lag or WindowFunction.Lead => Neighbour(at),
        WindowFunction.FirstValue => Nth(Frame.Find(at), 1),
        WindowFunction.NthValue => Positive(Operands[1, at.Row]) is { } position ? Nth(Frame.Find(at), position) : SqlValue.Null,
        _ => Last(Frame.Find(at)),
    };

    // The first tiles take the rows that are left over, one each.
    private static long Tile(Partition at, long tiles)
    {
        var (size, larger) = Math.DivRem(at.End - at.Start, tiles);
        var (position, inLarger) = (at.Row - at.Start, larger * (size + 1));
        return 1 + (position < inLarger ? position / (size + 1) : larger + ((position - inLarger) / size));
    }

    private long? Positive(in SqlValue count) =>
        count.IsNull ? null
        : count.AsInt64 > 0 ? count.AsInt64
        : throw SqlError.InvalidArgument.With($"{call.Result.Name} needs a number above 0, not {count}.");

    private SqlValue Neighbour(Partition at)
    {
        var offset = Operands[1, at.Row];
        var row = at.Row + (Math.Clamp(offset.AsInt64, int.MinValue, int.MaxValue) * (call.Function == WindowFunction.Lag ? -1 : 1));
        return offset.IsNull ? offset : row >= at.Start && row < at.End ? Operands[0, (int)row] : Operands[2, at.Row];
    }

    private SqlValue Nth(ReadOnlySpan<RowRun> runs, long position)
    {
        foreach (var run in runs)
        {
            if (position <= run.Length)
            {
                return Operands[0, run.Start + (int)position - 1];
            }

            position -= run.Length;
        }

        return SqlValue.Null;
    }

    private SqlValue Last(ReadOnlySpan<RowRun> runs) =>
        runs.IsEmpty ? SqlValue.Null : runs[^1].Length > 0 ? Operands[0, runs[^1].End - 1] : Last(runs[..^1]);
}
