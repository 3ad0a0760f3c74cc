using System.Numerics;

namespace Hsql.Storage.Cached.Pages;

/// <summary>A set of page numbers, as a bitmap that leaves out the stretches it has never used.</summary>
internal sealed class PageSet
{
    private const int ChunkShift = 12;
    private const int WordsPerChunk = 1 << (ChunkShift - 6);

    private ulong[]?[] _chunks = [];

    public int Count { get; private set; }

    /// <summary>The highest member, or 0.</summary>
    public int Last
    {
        get
        {
            for (var word = (_chunks.Length * WordsPerChunk) - 1; word >= 0; word--)
            {
                if (Word(word) is not 0 and var bits)
                {
                    return (word << 6) + BitOperations.Log2(bits);
                }
            }

            return 0;
        }
    }

    public bool Contains(int number) => (Word(number >> 6) & (1UL << number)) != 0;

    public bool Add(int number)
    {
        if (Contains(number))
        {
            return false;
        }

        var chunk = number >> ChunkShift;
        if (chunk >= _chunks.Length)
        {
            Array.Resize(ref _chunks, chunk + 1);
        }

        (_chunks[chunk] ??= new ulong[WordsPerChunk])[(number >> 6) % WordsPerChunk] |= 1UL << number;
        Count++;
        return true;
    }

    public bool Remove(int number)
    {
        if (!Contains(number))
        {
            return false;
        }

        _chunks[number >> ChunkShift]![(number >> 6) % WordsPerChunk] &= ~(1UL << number);
        Count--;
        return true;
    }

    /// <summary>The lowest number from <paramref name="start"/> on that is not a member.</summary>
    public int NextGap(int start)
    {
        var word = start >> 6;
        var gaps = ~Word(word) & (ulong.MaxValue << start);
        while (gaps == 0)
        {
            gaps = ~Word(++word);
        }

        return (word << 6) + BitOperations.TrailingZeroCount(gaps);
    }

    public PageSet Copy() => new() { _chunks = Array.ConvertAll(_chunks, chunk => (ulong[]?)chunk?.Clone()), Count = Count };

    public IEnumerable<int> Members()
    {
        for (var word = 0; word < _chunks.Length * WordsPerChunk; word++)
        {
            for (var bits = Word(word); bits != 0; bits &= bits - 1)
            {
                yield return (word << 6) + BitOperations.TrailingZeroCount(bits);
            }
        }
    }

    /// <summary>The runs of consecutive members, in order.</summary>
    public IEnumerable<(int Start, int End)> Extents()
    {
        var end = 0;
        foreach (var number in Members())
        {
            if (number >= end)
            {
                end = NextGap(number);
                yield return (number, end);
            }
        }
    }

    private ulong Word(int word) =>
        (uint)(word / WordsPerChunk) < (uint)_chunks.Length && _chunks[word / WordsPerChunk] is { } chunk ? chunk[word % WordsPerChunk] : 0;
}
