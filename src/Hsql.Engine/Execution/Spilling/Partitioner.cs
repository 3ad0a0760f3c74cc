using System.Runtime.CompilerServices;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Spilling;

/// <summary>
/// Sets the rows of one or more inputs aside by the hash of their keys, and hands them back a part at a time.
/// Rows with equal keys meet in one part, in the order that they came. What is set aside during a part is split by another hash.
/// </summary>
internal sealed class Partitioner(SqlKind[][] inputs, Collation[] collations, StatementContext context)
{
    private const int Fanout = 32;

    private readonly SpillFile _file = new(context);
    private readonly Stack<Part> _waiting = [];
    private RowSpool[]?[]? _split;
    private int[] _hashes = [];
    private int[] _sorted = [];

    /// <summary>The part in hand, or null while the operator reads its own inputs.</summary>
    public Part? Current { get; private set; }

    /// <summary>Sets the given rows aside. The keys are those of all <paramref name="count"/> rows.</summary>
    [MethodImpl(Kernel.Options)]
    public void Add(int input, ColumnVector[] keys, ColumnVector[] columns, int count, ReadOnlySpan<int> rows)
    {
        var parts = Scratch.Take(ref _hashes, count);
        Hashes.OfRows(keys, collations, parts);
        var salt = (long)(Current?.Depth ?? 0) << 32;
        Span<int> sizes = stackalloc int[Fanout];
        var sorted = Scratch.Take(ref _sorted, Fanout * rows.Length);
        foreach (var row in rows)
        {
            var part = Hashes.Of(salt | (uint)parts[row]) & (Fanout - 1);
            sorted[(part * rows.Length) + sizes[part]++] = row;
        }

        _split ??= new RowSpool[Fanout][];
        for (var part = 0; part < Fanout; part++)
        {
            if (sizes[part] > 0)
            {
                (_split[part] ??= NewSpools())[input].Append(columns, sorted.Slice(part * rows.Length, sizes[part]));
            }
        }
    }

    /// <summary>Takes the next part in hand, if there is one.</summary>
    public bool MoveNext()
    {
        if (_split is not null)
        {
            var parts = _split.OfType<RowSpool[]>().ToList();
            var total = parts.Sum(spools => spools[^1].Count);
            foreach (var spools in parts)
            {
                Array.ForEach(spools, spool => spool.Flush());
                _waiting.Push(new(spools, (Current?.Depth ?? 0) + 1, IsSkewed: spools[^1].Count > total / 2));
            }

            _split = null;
        }

        if (!_waiting.TryPop(out var next))
        {
            return false;
        }

        context.ThrowIfInterrupted();
        Current = next;
        return true;
    }

    public void Clear()
    {
        _waiting.Clear();
        _file.Clear();
        (_split, Current, _sorted) = (null, null, []);
    }

    private RowSpool[] NewSpools() => Array.ConvertAll(inputs, kinds => new RowSpool(kinds, _file));

    /// <param name="Inputs">Its rows of each input.</param>
    /// <param name="Depth">How many times they have been split.</param>
    /// <param name="IsSkewed">Whether it got most rows of the last input, so that another split would hardly help.</param>
    internal sealed record Part(RowSpool[] Inputs, int Depth, bool IsSkewed);
}
