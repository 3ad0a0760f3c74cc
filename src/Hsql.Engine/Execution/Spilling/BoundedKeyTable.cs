using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Spilling;

/// <summary>
/// A key table that takes new keys while the budget allows, and then sets the rows of unknown keys aside for later passes.
/// So one pass sees all rows of a key, in order, and no state of an operator is ever written out.
/// </summary>
/// <param name="types">The keys, which are the leading columns of each input's rows.</param>
/// <param name="inputs">The columns of each input.</param>
/// <param name="bytesPerKey">What the operator keeps for each key.</param>
/// <param name="context">The statement.</param>
internal sealed class BoundedKeyTable(SqlType[] types, SqlKind[][] inputs, int bytesPerKey, StatementContext context)
{
    private readonly MemoryGrant _grant = new(context);
    private readonly ColumnVector[] _keys = new ColumnVector[types.Length];
    private readonly CodeCache _added = new();
    private readonly CodeCache _found = new();
    private KeyLookup? _add;
    private KeyLookup? _find;
    private Partitioner? _partitioner;
    private SpoolReader[]? _readers;
    private int[] _numbers = [];
    private int[] _absent = [];

    public KeyTable Table { get; } = KeyTable.For(types);

    /// <summary>Whether the rows that <see cref="Look"/> finds absent have been set aside.</summary>
    public bool IsFull { get; private set; }

    /// <summary>An input's rows for this pass, or null in the first, which reads the operator's own inputs.</summary>
    public SpoolReader? Reader(int input = 0) => _readers?[input];

    /// <summary>Gives each row its key's number, or <see cref="KeyTable.Absent"/>.</summary>
    public Span<int> Look(ColumnVector[] columns, int count, bool adds = true, int input = 0)
    {
        // Each later pass takes at least a batch, so that the passes come to an end.
        IsFull = IsFull || (adds && types.Length > 0 && (_readers is null || Table.Count > 0)
            && !_grant.TryHold(Table.Bytes + ((long)(Table.Count + count) * bytesPerKey) + count));
        columns.AsSpan(0, _keys.Length).CopyTo(_keys);
        var numbers = Scratch.Take(ref _numbers, count);
        if (adds && !IsFull)
        {
            // What was absent may be no longer.
            _found.Clear();
            _added.Look(_keys, numbers, _add ??= Table.Add);
            return numbers;
        }

        _found.Look(_keys, numbers, _find ??= Table.Find);
        if (IsFull)
        {
            SetAside(input, columns, numbers);
        }

        return numbers;
    }

    /// <summary>Empties the table for the next pass, if there is one.</summary>
    public bool NextPass()
    {
        if (_partitioner?.MoveNext() != true)
        {
            return false;
        }

        Empty();
        _readers = Array.ConvertAll(_partitioner.Current!.Inputs, spool => new SpoolReader(spool));
        return true;
    }

    public void Clear()
    {
        Empty();
        _partitioner?.Clear();
        _readers = null;
    }

    private void Empty()
    {
        Table.Clear();
        _added.Clear();
        _found.Clear();
        _grant.Release();
        IsFull = false;
    }

    private void SetAside(int input, ColumnVector[] columns, ReadOnlySpan<int> numbers)
    {
        context.ThrowIfInterrupted();
        var absent = Scratch.Take(ref _absent, numbers.Length);
        var count = 0;
        for (var row = 0; row < numbers.Length; row++)
        {
            absent[count] = row;
            count += numbers[row] == KeyTable.Absent ? 1 : 0;
        }

        _partitioner ??= new(inputs, Array.ConvertAll(types, type => type.Collation), context);
        _partitioner.Add(input, _keys, columns, numbers.Length, absent[..count]);
    }
}
