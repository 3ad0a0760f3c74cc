using System.Collections.Immutable;
using Hsql.Engine.Execution.Sorting;
using Hsql.Engine.Statements;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Spilling;

/// <summary>Rows in a file, sorted by the hash of their keys, for a probe that cannot wait for its partition's turn.</summary>
/// <remarks>Memory holds the first hash of each page. The hash is an extra last column, and keys of different kinds may be equal.</remarks>
internal sealed class SpilledIndex
{
    private const int PageRows = 128;

    private readonly Collation[] _collations;
    private readonly SpillFile _file;
    private readonly ExternalSorter _sorter;
    private readonly RowSpool _rows;
    private readonly SpoolReader _reader;
    private readonly ColumnVector _hashes = new(SqlKind.Integer);
    private readonly List<int> _firstHashes = [];
    private int[] _matches = [];
    private int _sought;

    public SpilledIndex(SqlKind[] kinds, Collation[] collations, StatementContext context)
    {
        var hash = new PlanColumn("", SqlType.Integer);
        ImmutableArray<PlanColumn> columns = [.. kinds.Select(_ => new PlanColumn("", SqlType.Null)), hash];
        (_collations, _file) = (collations, new(context));
        _rows = new([.. kinds, SqlKind.Integer], _file);
        _reader = new(_rows);
        _sorter = new(_rows.Kinds, new RowOrder([new(hash, false, false)], columns), new MemoryGrant(context), context);
    }

    /// <summary>Adds the rows of a batch but those with NULL in their key, which equals nothing.</summary>
    public void Add(ColumnVector[] keys, RowBatch batch)
    {
        var key = new SqlValue[keys.Length];
        var rows = Scratch.Take(ref _matches, batch.Count);
        var count = 0;
        _hashes.Reset(batch.Count);
        for (var row = 0; row < batch.Count; row++)
        {
            for (var i = 0; i < key.Length; i++)
            {
                key[i] = keys[i][row];
            }

            if (Hash(key) is { } hash)
            {
                (_hashes.Bits[row], rows[count++]) = (hash, row);
            }
        }

        _sorter.Append([.. batch.Columns, _hashes], rows[..count]);
    }

    /// <summary>Ends the adding.</summary>
    public void Seal()
    {
        _sorter.Sort();
        while (_sorter.Next(out var rows) is { } batch)
        {
            while (!rows.IsEmpty)
            {
                var used = (int)(_rows.Count % PageRows);
                if (used == 0)
                {
                    _rows.Flush();
                    _firstHashes.Add((int)batch.Columns[^1].Bits[rows[0]]);
                }

                var count = Math.Min(rows.Length, PageRows - used);
                _rows.Append(batch.Columns, rows[..count]);
                rows = rows[count..];
            }
        }

        _rows.Flush();
        _sorter.Clear();
    }

    /// <summary>Starts to read the rows whose keys hash as this one does, in the order that they came. The caller compares them.</summary>
    public void Seek(ReadOnlySpan<SqlValue> key)
    {
        if (Hash(key) is not { } hash)
        {
            _reader.Close();
            return;
        }

        // The last page that starts below the hash.
        var (low, high) = (0, _firstHashes.Count - 1);
        while (low < high)
        {
            var middle = high - ((high - low) / 2);
            (low, high) = _firstHashes[middle] < hash ? (middle, high) : (low, middle - 1);
        }

        (_sought, _reader.Position) = (hash, (long)low * PageRows);
    }

    /// <summary>A batch and those of its rows that were sought, or null at the end.</summary>
    public RowBatch? Next(out ReadOnlySpan<int> rows)
    {
        while (_reader.Next() is { } batch)
        {
            var hashes = batch.Columns[^1].Bits[..batch.Count];
            if (hashes[^1] > _sought)
            {
                _reader.Close();
            }

            if (hashes.IndexOf(_sought) is >= 0 and var first)
            {
                rows = Scratch.AllRows(ref _matches, hashes.LastIndexOf(_sought) + 1)[first..];
                return batch;
            }
        }

        rows = [];
        return null;
    }

    /// <summary>Whether a row has the key in its leading columns.</summary>
    public bool Contains(ReadOnlySpan<SqlValue> key)
    {
        Seek(key);
        while (Next(out var rows) is { } batch)
        {
            foreach (var row in rows)
            {
                var equal = 0;
                while (equal < key.Length && SqlOrder.Compare(key[equal], batch.Columns[equal][row], _collations[equal]) == 0)
                {
                    equal++;
                }

                if (equal == key.Length)
                {
                    return true;
                }
            }
        }

        return false;
    }

    public SpoolReader ReadAll() => new(_rows);

    /// <summary>Frees its files and memory for good.</summary>
    public void Release()
    {
        _sorter.Clear();
        _file.Clear();
    }

    private int? Hash(ReadOnlySpan<SqlValue> key)
    {
        var hash = 0;
        for (var i = 0; i < key.Length; i++)
        {
            if (key[i].IsNull)
            {
                return null;
            }

            hash = Hashes.Of(((long)hash << 32) | (uint)SqlOrder.GetHashCode(key[i], _collations[i]));
        }

        return hash;
    }
}
