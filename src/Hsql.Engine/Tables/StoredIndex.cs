using Hsql.Storage;

namespace Hsql.Engine.Tables;

/// <summary>A store's index. It has an entry for every version of every row, so only the engine can tell which keys are taken.</summary>
internal sealed class StoredIndex(int id, IIndex entries, int[] columns, Collation[] collations)
{
    public int Id { get; } = id;

    public IIndex Entries { get; } = entries;

    public int[] Columns { get; } = columns;

    public bool IsDropped { get; set; }

    /// <summary>Orders a whole row's key against a prefix of a key.</summary>
    public int CompareKey(ReadOnlySpan<SqlValue> row, ReadOnlySpan<SqlValue> prefix)
    {
        for (var i = 0; i < prefix.Length; i++)
        {
            if (SqlOrder.Compare(row[Columns[i]], prefix[i], collations[i]) is not 0 and var order)
            {
                return order;
            }
        }

        return 0;
    }

    /// <summary>Whether two keys are equal and have no NULL.</summary>
    public bool Conflict(ReadOnlySpan<SqlValue> key, ReadOnlySpan<SqlValue> other)
    {
        var i = 0;
        while (i < key.Length && !key[i].IsNull && SqlOrder.Compare(key[i], other[i], collations[i]) == 0)
        {
            i++;
        }

        return i == key.Length;
    }

    /// <summary>Copies a whole row's key. Returns false if it has a NULL, and so neither conflicts with nor refers to any other.</summary>
    public bool TryGetKey(ReadOnlySpan<SqlValue> row, Span<SqlValue> key)
    {
        for (var i = 0; i < Columns.Length; i++)
        {
            key[i] = row[Columns[i]];
            if (key[i].IsNull)
            {
                return false;
            }
        }

        return true;
    }
}
