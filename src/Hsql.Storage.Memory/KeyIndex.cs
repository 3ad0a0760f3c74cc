using System.Diagnostics.CodeAnalysis;

namespace Hsql.Storage.Memory;

/// <summary>An index for rows that are kept elsewhere: a MEMORY table of just the keys, so that a seek reads no row.</summary>
[Experimental("HSQL001")]
public sealed class KeyIndex : IIndex
{
    private readonly ITable _keys;
    private readonly SqlValue[] _key;
    private readonly Action<KeyIndex> _dropped;
    private IIndex? _entries;

    /// <summary>Makes an empty index, which can be read after <see cref="Order"/>.</summary>
    public KeyIndex(TableSchema schema, int[] columns, Action<KeyIndex> dropped)
    {
        _keys = new MemoryStore().CreateTable(schema with { Columns = Array.ConvertAll(columns, column => schema.Columns[column]) });
        _key = new SqlValue[columns.Length];
        _dropped = dropped;
        Columns = columns;
    }

    /// <summary>The key's columns.</summary>
    public int[] Columns { get; }

    /// <summary>Stops ordering the keys that are added, since <see cref="Order"/> does that faster for all at once.</summary>
    public void Unorder()
    {
        _entries?.Dispose();
        _entries = null;
    }

    /// <summary>Orders the keys, and keeps them in order from now on.</summary>
    public void Order() => _entries = _keys.CreateIndex([.. Enumerable.Range(0, Columns.Length)]);

    /// <summary>Adds the key of a whole row.</summary>
    public void Add(long rowId, ReadOnlySpan<SqlValue> row)
    {
        for (var i = 0; i < _key.Length; i++)
        {
            _key[i] = row[Columns[i]];
        }

        _keys.Insert(rowId, _key);
    }

    /// <summary>Removes a row's key.</summary>
    public void Remove(long rowId) => _keys.Delete(rowId);

    /// <summary>The table of keys if it has all the wanted columns, whose places in it are then in <paramref name="places"/>.</summary>
    public ITable? Covering(ReadOnlySpan<int> wanted, Span<int> places)
    {
        for (var i = 0; i < wanted.Length; i++)
        {
            if ((places[i] = Array.IndexOf(Columns, wanted[i])) < 0)
            {
                return null;
            }
        }

        return _keys;
    }

    /// <inheritdoc/>
    public int Read(in KeyRange range, bool descending, Span<long> rowIds) => _entries!.Read(range, descending, rowIds);

    /// <inheritdoc/>
    public void Dispose()
    {
        _dropped(this);
        _keys.Dispose();
    }
}
