using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Sorting;
using Hsql.Engine.Statements;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>Feeds one aggregate's operands to its accumulator: at once, or under ORDER BY when a result is wanted.</summary>
internal sealed class Aggregator
{
    private readonly OrderedRows? _ordered;
    private int _groups;

    public Aggregator(AggregateCall call, EvaluatorBuilder evaluators, StatementContext context)
    {
        Accumulator = Accumulator.For(call, call.Separator is null ? null : evaluators.Build(call.Separator));
        _ordered = call.Order.IsEmpty ? null : new OrderedRows(call, context);
    }

    public Accumulator Accumulator { get; }

    public void Grow(int groups) => Accumulator.Grow(_groups = groups);

    /// <summary>Adds a batch of the call's <see cref="AggregateCall.Operands"/>.</summary>
    public void Add(ReadOnlySpan<int> groups, ColumnVector[] operands)
    {
        if (_ordered is null)
        {
            Accumulator.Add(groups, operands.Length == 0 ? null : operands[0]);
        }
        else
        {
            _ordered.Add(groups, operands);
        }
    }

    public SqlValue Result(int group)
    {
        if (_ordered is { HasNewRows: true })
        {
            Accumulator.Clear();
            Accumulator.Grow(_groups);
            _ordered.Feed(Accumulator);
        }

        return Accumulator.Result(group);
    }

    public void Clear()
    {
        Accumulator.Clear();
        _ordered?.Clear();
    }

    private sealed class OrderedRows
    {
        private readonly RowBuffer _rows;
        private readonly RowSorter _sorter;
        private readonly ColumnVector _values;
        private int[] _groups = [];
        private int[] _sortedGroups = [];

        public OrderedRows(AggregateCall call, StatementContext context)
        {
            var columns = call.Operands.Select(operand => new PlanColumn("", operand.Type)).ToList();
            _rows = new([.. columns.Select(column => column.Type.Kind)]);
            _sorter = new(new RowOrder([.. columns.Skip(1).Zip(call.Order, SortKey.For)], [.. columns]), context);
            _values = new(columns[0].Type.Kind);
        }

        public bool HasNewRows { get; private set; }

        public void Add(ReadOnlySpan<int> groups, ColumnVector[] operands)
        {
            Scratch.Grow(ref _groups, _rows.Count + groups.Length);
            groups.CopyTo(_groups.AsSpan(_rows.Count));
            _rows.Append(operands, groups.Length);
            HasNewRows = true;
        }

        public void Feed(Accumulator accumulator)
        {
            _sorter.Sort(_rows.Rows);
            for (var start = 0; start < _rows.Count; start += RowBatch.MaxRows)
            {
                var rows = _sorter.Rows.Slice(start, Math.Min(RowBatch.MaxRows, _rows.Count - start));
                var groups = Scratch.Take(ref _sortedGroups, rows.Length);
                for (var i = 0; i < rows.Length; i++)
                {
                    groups[i] = _groups[rows[i]];
                }

                _values.Reset(rows.Length);
                _values.Gather(_rows.Rows.Columns[0], rows);
                accumulator.Add(groups, _values);
            }

            HasNewRows = false;
        }

        public void Clear()
        {
            HasNewRows = false;
            _rows.Clear();
            _sorter.Clear();
            Scratch.Reset(ref _groups);
        }
    }
}
