using System.Collections.Immutable;
using Hsql.Engine.Execution.Sorting;
using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>An aggregate's operands, sorted by group and then by its ORDER BY, or by value where it only has DISTINCT.</summary>
internal sealed class DeferredRows
{
    private readonly ExternalSorter _sorter;

    // The operands, then the group.
    private readonly RowBatch _incoming;
    private readonly RowBuffer _sorted;
    private readonly ColumnVector _values;
    private int[] _groups = [];
    private int _next;

    public DeferredRows(AggregateCall call, AggregateUse use, StatementContext context)
    {
        ImmutableArray<PlanColumn> columns = [.. call.Operands.Select(value => new PlanColumn("", value.Type)), new("", SqlType.Integer)];
        SortKey[] byGroup = use == AggregateUse.Groups ? [new(columns[^1], false, false)] : [];
        SortKey[] byValue = call.IsDistinct && call.Order.IsEmpty ? [new(columns[0], false, false)] : [];
        ImmutableArray<SortKey> keys = [.. byGroup, .. byValue, .. columns.Skip(1).Zip(call.Order, SortKey.For)];
        SqlKind[] kinds = [.. columns.Select(column => column.Type.Kind)];
        var order = new RowOrder(keys.IsEmpty ? [new(columns[^1], false, false)] : keys, columns);
        _sorter = new(kinds, order, use == AggregateUse.Window ? null : new MemoryGrant(context), context);
        (_incoming, _sorted, _values) = (new(kinds), new(kinds), new(kinds[0]));
    }

    public bool HasNewRows { get; private set; }

    public void Add(ReadOnlySpan<int> groups, ColumnVector[] operands)
    {
        operands.CopyTo(_incoming.Columns, 0);
        _incoming.Count = groups.Length;
        var numbers = _incoming.Columns[^1];
        numbers.Reset(groups.Length);
        for (var row = 0; row < groups.Length; row++)
        {
            numbers.Bits[row] = groups[row];
        }

        _sorter.Append(_incoming);
        HasNewRows = true;
    }

    /// <summary>Gives the accumulator one group's values. Groups are asked for in order, from the first again after new rows.</summary>
    public void Feed(int group, Accumulator accumulator)
    {
        if (HasNewRows)
        {
            _sorter.Sort();
            (HasNewRows, _next) = (false, _sorted.Count);
        }

        while (_next < _sorted.Count || Load())
        {
            var waiting = _sorted.Rows.Columns[^1].Bits[_next.._sorted.Count];
            var count = waiting.IndexOfAnyExcept(group) is >= 0 and var other ? other : waiting.Length;
            if (count == 0)
            {
                return;
            }

            var groups = Scratch.Take(ref _groups, count);
            groups.Fill(group);
            _values.Reset(count);
            _values.CopyFrom(_sorted.Rows.Columns[0], _next, count);
            accumulator.Add(groups, _values);
            _next += count;
        }
    }

    public void Clear()
    {
        (HasNewRows, _next) = (false, 0);
        _sorter.Clear();
        _sorted.Clear();
    }

    private bool Load()
    {
        _next = 0;
        _sorted.Clear();
        if (_sorter.Next(out var rows) is { } batch)
        {
            _sorted.Append(batch.Columns, rows);
        }

        return _sorted.Count > 0;
    }
}
