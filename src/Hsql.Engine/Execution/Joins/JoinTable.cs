using Hsql.Engine.Execution.Evaluation;

namespace Hsql.Engine.Execution.Joins;

/// <summary>The side of a hash join that is held in memory. Rows with one key form a chain, in the order that they came.</summary>
internal sealed class JoinTable(SqlKind[] kinds, KeyEvaluator keys, KeyTable table)
{
    public const int End = -1;

    private readonly RowBuffer _rows = new(kinds);
    private int[] _first = [];
    private int[] _next = [];

    public RowBatch Rows => _rows.Rows;

    /// <summary>For each row, the next with its key, or <see cref="End"/>.</summary>
    public ReadOnlySpan<int> Next => _next;

    /// <summary>
    /// Whether each row has a key of its own, without NULL. Then a key's number is its row, and no chain need be followed.
    /// </summary>
    public bool IsUnique { get; private set; }

    public void Load(Operator input)
    {
        // Until the chains are linked, _next holds each row's key number.
        var hasNulls = false;
        while (input.Next() is { } batch)
        {
            Scratch.Grow(ref _next, _rows.Count + batch.Count);
            var numbers = _next.AsSpan(_rows.Count, batch.Count);
            var vectors = keys.EvaluateAll(batch);
            table.Add(vectors, numbers);
            hasNulls |= ExcludeNulls(vectors, numbers);
            _rows.Append(batch);
        }

        IsUnique = !hasNulls && table.Count == _rows.Count;
        if (!IsUnique)
        {
            Link();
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
