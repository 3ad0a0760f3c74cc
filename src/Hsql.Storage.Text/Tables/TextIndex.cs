using Hsql.Storage.Memory;

namespace Hsql.Storage.Text.Tables;

/// <summary>An index of a TEXT table: a MEMORY table of just the keys, so that neither seeking nor checking a key reads the file.</summary>
internal sealed class TextIndex : IIndex
{
    private readonly ITable _keys;
    private readonly SqlValue[] _key;
    private readonly Action<TextIndex> _dropped;
    private IIndex? _entries;

    public TextIndex(TableSchema schema, int[] columns, Action<TextIndex> dropped)
    {
        _keys = new MemoryStore().CreateTable(schema with { Columns = Array.ConvertAll(columns, column => schema.Columns[column]) });
        _key = new SqlValue[columns.Length];
        _dropped = dropped;
        Columns = columns;
    }

    public int[] Columns { get; }

    /// <summary>Stops ordering the keys that are added, since <see cref="Order"/> does that faster for all at once.</summary>
    public void Unorder()
    {
        _entries?.Dispose();
        _entries = null;
    }

    public void Order() => _entries = _keys.CreateIndex([.. Enumerable.Range(0, Columns.Length)]);

    public void Add(long rowId, ReadOnlySpan<SqlValue> row)
    {
        for (var i = 0; i < _key.Length; i++)
        {
            _key[i] = row[Columns[i]];
        }

        _keys.Insert(rowId, _key);
    }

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

    public int Read(in KeyRange range, bool descending, Span<long> rowIds) => _entries!.Read(range, descending, rowIds);

    public void Dispose()
    {
        _dropped(this);
        _keys.Dispose();
    }
}
