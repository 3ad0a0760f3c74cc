using System.Numerics;
using System.Runtime.InteropServices;

namespace Hsql.Engine.Tables;

/// <summary>A set of row ids, in a few bits each where they lie close together.</summary>
internal sealed class RowIdSet
{
    private Dictionary<long, ulong> _words = [];

    public bool IsEmpty => _words.Count == 0;

    public void Add(long rowId) => CollectionsMarshal.GetValueRefOrAddDefault(_words, rowId >> 6, out _) |= 1UL << (int)rowId;

    public void Remove(long rowId) => CollectionsMarshal.GetValueRefOrAddDefault(_words, rowId >> 6, out _) &= ~(1UL << (int)rowId);

    public bool Contains(long rowId) => _words.TryGetValue(rowId >> 6, out var word) && (word & (1UL << (int)rowId)) != 0;

    public void Add(RowIdSet other)
    {
        foreach (var (index, word) in other._words)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_words, index, out _) |= word;
        }
    }

    public RowIdSet Copy() => new() { _words = new(_words) };

    /// <summary>The ids in order. Those already given may be removed meanwhile.</summary>
    public IEnumerable<long> Ascending()
    {
        long[] indexes = [.. _words.Keys];
        Array.Sort(indexes);
        foreach (var index in indexes)
        {
            for (var word = _words[index]; word != 0; word &= word - 1)
            {
                yield return (index << 6) + BitOperations.TrailingZeroCount(word);
            }
        }
    }
}
