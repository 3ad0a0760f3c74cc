using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Spilling;

namespace Hsql.Engine.Execution.Sorting;

/// <summary>Merges sorted runs through a heap of their next rows. A tie goes to the earlier run, which keeps the sort stable.</summary>
internal sealed class RunMerger
{
    private readonly RowOrder _order;
    private readonly Cursor[] _heap;
    private readonly RowBatch _output;
    private int _count;

    public RunMerger(IReadOnlyList<RowSpool> runs, RowOrder order)
    {
        (_order, _output) = (order, new(runs[0].Kinds));
        _heap = [.. runs.Select((run, number) => new Cursor(new(run), number)).Where(cursor => cursor.Load(order))];
        _count = _heap.Length;
        for (var place = (_count / 2) - 1; place >= 0; place--)
        {
            Sink(place);
        }
    }

    /// <summary>A batch ends where a block does, so that it never refers to more than the blocks in memory.</summary>
    [MethodImpl(Kernel.Options)]
    public RowBatch? Next()
    {
        _output.Reset(RowBatch.MaxRows);
        var (columns, filled, endsBlock) = (_output.Columns, 0, false);
        for (; _count > 0 && filled < RowBatch.MaxRows && !endsBlock; filled++)
        {
            var first = _heap[0];
            for (var i = 0; i < columns.Length; i++)
            {
                columns[i][filled] = first.Batch.Columns[i][first.Row];
            }

            endsBlock = !first.Advance();
            if (endsBlock && !first.Load(_order))
            {
                _heap[0] = _heap[--_count];
            }

            Sink(0);
        }

        _output.Count = filled;
        return filled > 0 ? _output : null;
    }

    [MethodImpl(Kernel.Options)]
    private void Sink(int place)
    {
        var heap = _heap.AsSpan(0, _count);
        for (var child = (2 * place) + 1; child < heap.Length; place = child, child = (2 * place) + 1)
        {
            child += child + 1 < heap.Length && Precedes(heap[child + 1], heap[child]) ? 1 : 0;
            if (!Precedes(heap[child], heap[place]))
            {
                return;
            }

            (heap[place], heap[child]) = (heap[child], heap[place]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Precedes(Cursor left, Cursor right) =>
        left.Rank != right.Rank ? left.Rank < right.Rank
        : _order.Compare(left.Batch, left.Row, right.Batch, right.Row) is not 0 and var order ? order < 0
        : left.Number < right.Number;

    private sealed class Cursor(SpoolReader reader, int number)
    {
        private long[] _ranks = [];

        public int Number => number;

        public RowBatch Batch { get; private set; } = null!;

        public int Row { get; private set; }

        public long Rank => _ranks[Row];

        public bool Advance() => ++Row < Batch.Count;

        public bool Load(RowOrder order)
        {
            if (reader.Next() is not { } batch)
            {
                return false;
            }

            (Batch, Row) = (batch, 0);
            order.Rank(batch, Scratch.Take(ref _ranks, batch.Count));
            return true;
        }
    }
}
