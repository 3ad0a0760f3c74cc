using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Spilling;

namespace Hsql.Engine.Execution.Joins;

/// <summary>The side of a hash join that is held in memory. Rows with one key form a chain, in the order that they came.</summary>
internal sealed class JoinTable(SqlKind[] kinds, KeyEvaluator keys, KeyTable table, MemoryGrant grant)
{
    public const int End = -1;

    private const int LinkBytes = (2 * sizeof(int)) + sizeof(bool);

    private readonly RowBuffer _rows = new(kinds);
    private int[] _first = [];
    private int[] _next = [];

    public SqlKind[] Kinds => kinds;

    public RowBatch Rows => _rows.Rows;

    /// <summary>For each row, the next with its key, or <see cref="End"/>.</summary>
    public ReadOnlySpan<int> Next => _next;

    /// <summary>
    /// Whether each row has a key of its own, without NULL. Then a key's number is its row, and no chain need be followed.
    /// </summary>
    public bool IsUnique { get; private set; }

    /// <summary>Takes batches until they end, which gives true, or until one has passed the budget. Either way it can be probed.</summary>
    public bool Load(Operator input)
    {
        // Until the chains are linked, _next holds each row's key number.
        var (hasNulls, fits) = (false, true);
        while (fits && input.Next() is { } batch)
        {
            Scratch.Grow(ref _next, _rows.Count + batch.Count);
            var numbers = _next.AsSpan(_rows.Count, batch.Count);
            var vectors = keys.EvaluateAll(batch);
            table.Add(vectors, numbers);
            hasNulls |= ExcludeNulls(vectors, numbers);
            _rows.Append(batch);
            fits = grant.TryHold(_rows.Bytes + table.Bytes + ((long)_rows.Count * LinkBytes));
        }

        IsUnique = !hasNulls && table.Count == _rows.Count;
        if (!IsUnique)
        {
            Link();
        }

        return fits;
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
        table.Find(probes, rows);
        for (var i = 0; i < rows.Length && !IsUnique; i++)
        {
            rows[i] = rows[i] == KeyTable.Absent ? End : _first[rows[i]];
        }
    }

    public void Clear()
    {
        _rows.Clear();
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
