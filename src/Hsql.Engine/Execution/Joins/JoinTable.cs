using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Spilling;

namespace Hsql.Engine.Execution.Joins;

/// <summary>The side of a hash join that is held in memory. Rows with one key form a chain, in the order that they came.</summary>
internal sealed class JoinTable(SqlKind[] kinds, KeyEvaluator keys, KeyTable table, MemoryGrant grant)
{
    public const int End = -1;

    private const int LinkBytes = (2 * sizeof(int)) + sizeof(bool);

    private readonly RowBuffer _rows = new(kinds);

    // Keys that are all 64-bit lanes need no key table.
    private readonly RowBuffer? _integerKeys = keys.Kinds is [_, ..] and var all && all.All(kind => kind.OrdersByBits()) ? new(all) : null;
    private readonly IntegerJoinIndex _index = new();
    private bool _isHeld;
    private int[] _first = [];
    private int[] _next = [];

    public SqlKind[] Kinds => kinds;

    public RowBatch Rows => _rows.Rows;

    /// <summary>For each row, the next with its key, or <see cref="End"/>.</summary>
    public ReadOnlySpan<int> Next => _next;

    /// <summary>
    /// Whether no key repeats, so that no chain need be followed.
    /// </summary>
    public bool IsUnique { get; private set; }

    /// <summary>Takes batches until they end, which gives true, or until one has passed the budget. Either way it can be probed.</summary>
    public bool Load(Operator input)
    {
        if (_isHeld)
        {
            return true;
        }

        // Until the chains are linked, _next holds each row's key number.
        var (hasNulls, fits) = (false, true);
        while (fits && input.Next() is { } batch)
        {
            var vectors = keys.EvaluateAll(batch);
            if (_integerKeys is not null)
            {
                _integerKeys.Append(vectors, batch.Count);
            }
            else
            {
                Scratch.Grow(ref _next, _rows.Count + batch.Count);
                var numbers = _next.AsSpan(_rows.Count, batch.Count);
                table.Add(vectors, numbers);
                hasNulls |= ExcludeNulls(vectors, numbers);
            }

            _rows.Append(batch);
            var keyBytes = _integerKeys is null ? table.Bytes : _integerKeys.Bytes + ((long)_rows.Count * IntegerJoinIndex.BytesPerRow);
            fits = grant.TryHold(_rows.Bytes + keyBytes + ((long)_rows.Count * LinkBytes));
        }

        if (_integerKeys is not null)
        {
            IsUnique = _index.Build(_integerKeys.Rows.Columns, Scratch.Take(ref _next, _rows.Count));
        }
        else if (!(IsUnique = !hasNulls && table.Count == _rows.Count))
        {
            Link();
        }

        return fits;
    }

    /// <summary>
    /// Loads all of an input if it fits, and then ignores loading and clearing, so that several joins can probe it at once.
    /// </summary>
    public bool TryHold(Operator input)
    {
        input.Open();
        _isHeld = Load(input);
        input.Close();
        return _isHeld;
    }

    public void Release()
    {
        _isHeld = false;
        Clear();
    }

    /// <summary>Hands over its rows and then the rest of the input, each batch with its keys, and is left empty.</summary>
    public void Unload(Operator rest, Action<ColumnVector[], RowBatch> target)
    {
        var reader = new BufferReader(kinds);
        while (reader.Read(Rows, Rows.Count) is { } held)
        {
            target(keys.EvaluateAll(held), held);
        }

        Clear();
        while (rest.Next() is { } batch)
        {
            target(keys.EvaluateAll(batch), batch);
        }
    }

    /// <summary>Finds the first row that has each key, or <see cref="End"/>.</summary>
    public void Find(ColumnVector[] probes, Span<int> rows)
    {
        if (_integerKeys is not null)
        {
            _index.Find(probes, rows);
            return;
        }

        table.Find(probes, rows);
        for (var i = 0; i < rows.Length && !IsUnique; i++)
        {
            rows[i] = rows[i] == KeyTable.Absent ? End : _first[rows[i]];
        }
    }

    public void Clear()
    {
        if (_isHeld)
        {
            return;
        }

        _rows.Clear();
        _integerKeys?.Clear();
        _index.Clear();
        table.Clear();
        grant.Release();
        Scratch.Reset(ref _first);
        Scratch.Reset(ref _next);
    }

    // A key with NULL in it equals nothing, so its rows join no chain.
    private static bool ExcludeNulls(ColumnVector[] vectors, Span<int> numbers)
    {
        foreach (var vector in vectors)
        {
            for (var row = 0; vector.MayHaveNulls && row < numbers.Length; row++)
            {
                numbers[row] = vector.Nulls[row] ? KeyTable.Absent : numbers[row];
            }
        }

        return numbers.Contains(KeyTable.Absent);
    }

    private void Link()
    {
        Scratch.Take(ref _first, table.Count).Fill(End);
        for (var row = _rows.Count - 1; row >= 0; row--)
        {
            if (_next[row] is not KeyTable.Absent and var number)
            {
                (_next[row], _first[number]) = (_first[number], row);
            }
        }
    }
}
