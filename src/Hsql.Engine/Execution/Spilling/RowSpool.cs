using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Spilling;

/// <summary>Rows that are appended, and read in order by any number of readers: the older in a file, and the newest in memory.</summary>
internal sealed class RowSpool
{
    private const int BlockBytes = 32 << 10;

    private readonly SpillFile _file;
    private readonly MemoryGrant? _grant;
    private readonly List<Block> _blocks = [];
    private RowBuffer _tail;
    private long _written;

    /// <summary>One that stays in memory while the budget allows, and then has a file of its own.</summary>
    public RowSpool(SqlKind[] kinds, StatementContext context)
        : this(kinds, new SpillFile(context)) => _grant = new(context);

    /// <summary>One that keeps about a block in memory, and the rest in a file that the caller clears.</summary>
    public RowSpool(SqlKind[] kinds, SpillFile file) => (Kinds, _file, _tail) = (kinds, file, new(kinds));

    public SqlKind[] Kinds { get; }

    public long Count => _written + _tail.Count;

    /// <summary>The bytes of the largest block in the file.</summary>
    public int LargestBlock { get; private set; }

    public void Append(RowBatch batch)
    {
        _tail.Append(batch);
        FlushIfFull();
    }

    public void Append(ColumnVector[] columns, ReadOnlySpan<int> rows)
    {
        _tail.Append(columns, rows);
        FlushIfFull();
    }

    /// <summary>Writes the rows that are in memory, so that the next row starts a block, and frees their buffer.</summary>
    public void Flush()
    {
        WriteTail();
        _tail = new(Kinds);
    }

    /// <summary>Fills a batch with rows from a position on, and returns the position of its first row, which may be earlier.</summary>
    public long Read(long position, RowBatch target)
    {
        if (position >= _written)
        {
            target.Reset((int)Math.Min(RowBatch.MaxRows, Count - position));
            for (var i = 0; i < Kinds.Length; i++)
            {
                target.Columns[i].CopyFrom(_tail.Rows.Columns[i], (int)(position - _written), target.Count);
            }

            return position;
        }

        var found = _blocks.BinarySearch(new(position, 0, 0));
        var block = _blocks[found >= 0 ? found : ~found - 1];
        _file.Read(block.Offset, block.Length, target);
        return block.FirstRow;
    }

    public void Clear()
    {
        _tail.Clear();
        _blocks.Clear();
        _blocks.TrimExcess();
        (_written, LargestBlock) = (0, 0);
        if (_grant is not null)
        {
            _grant.Release();
            _file.Clear();
        }
    }

    private void FlushIfFull()
    {
        if (_grant is not null && _written == 0 ? !_grant.TryHold(_tail.Bytes) : _tail.Bytes >= BlockBytes)
        {
            WriteTail();
            _grant?.Release();
        }
    }

    // Blocks are bounded in bytes too, since a merge has one of each run in memory.
    private void WriteTail()
    {
        for (var start = 0; start < _tail.Count;)
        {
            var end = Math.Min(_tail.Count, start + RowBatch.MaxRows);
            while (end > start + 1 && Footprint.OfPayloads(_tail.Rows.Columns, start, end) > 2 * BlockBytes)
            {
                end = start + ((end - start) / 2);
            }

            var (offset, length) = _file.Write(_tail.Rows, start, end - start);
            _blocks.Add(new(_written + start, offset, length));
            (LargestBlock, start) = (Math.Max(LargestBlock, length), end);
        }

        _written += _tail.Count;
        _tail.Clear();
    }

    private readonly record struct Block(long FirstRow, long Offset, int Length) : IComparable<Block>
    {
        public int CompareTo(Block other) => FirstRow.CompareTo(other.FirstRow);
    }
}
