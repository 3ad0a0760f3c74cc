using Hsql.Engine.Execution.Aggregation;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Windows;

/// <summary>Any aggregate over a frame. While the frame only grows it adds the new rows, and otherwise it starts again.</summary>
internal sealed class RunningAggregateColumn(Aggregator aggregator, RowValues operands, Frame frame, StatementContext context)
    : WindowColumn(operands, frame)
{
    private static readonly int[] OneGroup = new int[RowBatch.MaxRows];

    private readonly BufferReader _reader = operands.NewReader();
    private RowRun? _added;
    private SqlValue _result;

    public override SqlValue Evaluate(Partition at)
    {
        var runs = Frame.Find(at);
        if (runs is [var same] && same == _added)
        {
            return _result;
        }

        if (runs is [var larger] && _added is { } added && larger.Start == added.Start && larger.End > added.End)
        {
            Add(larger with { Start = added.End });
        }
        else
        {
            context.ThrowIfInterrupted();
            aggregator.Clear();
            aggregator.Grow(1);
            foreach (var run in runs)
            {
                Add(run);
            }
        }

        _added = runs is [var only] ? only : null;
        return _result = aggregator.Result(0);
    }

    public override void Clear()
    {
        base.Clear();
        aggregator.Clear();
        (_added, _result) = (null, default);
    }

    private void Add(RowRun run)
    {
        _reader.Position = run.Start;
        while (_reader.Read(Operands.Rows, run.End) is { } batch)
        {
            aggregator.Add(OneGroup.AsSpan(0, batch.Count), batch.Columns);
        }
    }
}

/// <summary>An aggregate over any frame in logarithmic time, from a segment tree. Nothing is subtracted, so no digits are lost.</summary>
/// <remarks>Of n rows, row r is group n + r; group g below n is groups 2g and 2g + 1 together; and group 0 collects a frame.</remarks>
internal sealed class SlidingAggregateColumn(Aggregator aggregator, IMergingAccumulator tree, RowValues operands, Frame frame)
    : WindowColumn(operands, frame)
{
    private readonly BufferReader _reader = operands.NewReader();
    private int[] _leaves = [];

    public override SqlValue Evaluate(Partition at)
    {
        var count = Operands.Rows.Count;
        if (at.Row == 0)
        {
            BuildTree(count);
        }

        tree.Clear(0);
        foreach (var run in Frame.Find(at))
        {
            for (int low = count + run.Start, high = count + run.End; low < high; low /= 2, high /= 2)
            {
                if (low % 2 == 1)
                {
                    tree.Merge(0, low++);
                }

                if (high % 2 == 1)
                {
                    tree.Merge(0, --high);
                }
            }
        }

        return aggregator.Result(0);
    }

    public override void Clear()
    {
        base.Clear();
        aggregator.Clear();
    }

    private void BuildTree(int count)
    {
        aggregator.Grow(2 * count);
        _reader.Position = 0;
        for (var leaf = count; _reader.Read(Operands.Rows, count) is { } batch;)
        {
            var leaves = Scratch.Take(ref _leaves, batch.Count);
            for (var i = 0; i < leaves.Length; i++)
            {
                leaves[i] = leaf++;
            }

            aggregator.Add(leaves, batch.Columns);
        }

        for (var group = (2 * count) - 1; group > 1; group--)
        {
            tree.Merge(group / 2, group);
        }
    }
}
