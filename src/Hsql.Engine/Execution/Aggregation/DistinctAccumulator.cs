using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>Passes on each value the first time that its group has it.</summary>
internal sealed class DistinctAccumulator(Accumulator inner, SqlType type, bool isGrouped) : Accumulator
{
    private readonly KeyTable _seen = KeyTable.For(isGrouped ? [SqlType.Integer, type] : [type]);
    private readonly ColumnVector[] _key = isGrouped ? [new(SqlKind.Integer), new(type.Kind)] : [new(type.Kind)];
    private readonly ColumnVector _fresh = new(type.Kind);
    private readonly CodeCache _codes = new();
    private KeyLookup? _add;
    private int[] _numbers = [];
    private int[] _freshGroups = [];

    // Once the values are sorted, the table takes no more of them, since a repeat follows its like.
    private (int Group, SqlValue Value)? _previous;

    public override long GrownBytes => _seen.Bytes + inner.GrownBytes;

    public override void Grow(int groups) => inner.Grow(groups);

    public override void ExpectSortedValues() => _previous = (-1, default);

    [MethodImpl(Kernel.Options)]
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        _key[^1] = values!;
        if (isGrouped)
        {
            _key[0].Reset(groups.Length);
            var bits = _key[0].Bits;
            for (var row = 0; row < groups.Length; row++)
            {
                bits[row] = groups[row];
            }
        }

        var rows = Scratch.Take(ref _numbers, groups.Length);
        rows = rows[..(_previous is null ? KeepNew(rows) : KeepChanged(groups, rows))];
        var freshGroups = Scratch.Take(ref _freshGroups, rows.Length);
        for (var i = 0; i < rows.Length; i++)
        {
            freshGroups[i] = groups[rows[i]];
        }

        _fresh.Reset(rows.Length);
        _fresh.Gather(values!, rows);
        inner.Add(freshGroups, _fresh);
    }

    public override SqlValue Result(int group) => inner.Result(group);

    public override void Finish(int group)
    {
        inner.Finish(group);
        if (_previous is null)
        {
            _seen.Clear();
            _codes.Clear();
        }
    }

    public override void Clear()
    {
        _seen.Clear();
        _codes.Clear();
        inner.Clear();
        _previous = null;
    }

    // In both, the keys' numbers are overwritten by the rows that are kept.
    [MethodImpl(Kernel.Options)]
    private int KeepNew(Span<int> numbers)
    {
        var (known, kept) = (_seen.Count, 0);
        _codes.Look(_key, numbers, _add ??= _seen.Add);
        for (var row = 0; row < numbers.Length; row++)
        {
            if (numbers[row] == known + kept)
            {
                numbers[kept++] = row;
            }
        }

        return kept;
    }

    private int KeepChanged(ReadOnlySpan<int> groups, Span<int> numbers)
    {
        var kept = 0;
        _seen.Find(_key, numbers);
        for (var row = 0; row < numbers.Length; row++)
        {
            var ((group, previous), value) = (_previous!.Value, _key[^1][row]);
            if (numbers[row] == KeyTable.Absent && (groups[row] != group || SqlOrder.Compare(value, previous, type.Collation) != 0))
            {
                numbers[kept++] = row;
            }

            _previous = (groups[row], value);
        }

        return kept;
    }
}
