using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Hsql.Files;

namespace Hsql.Storage.Cached.Keys;

/// <summary>Sorts an index's entries in bounded memory: what exceeds the budget goes to a scratch file in runs, which are merged.</summary>
internal sealed class EntrySorter(KeyFormat format, int budget) : IDisposable
{
    private const int BlockSize = 64 * 1024;
    private const int BytesPerEntry = sizeof(ulong) + sizeof(int);

    // Each entry after its length, and for each its first eight bytes and where it starts.
    private readonly List<byte> _entries = [];
    private readonly List<ulong> _heads = [];
    private readonly List<int> _starts = [];
    private readonly List<(long Start, long End)> _runs = [];
    private ScratchFile? _file;
    private long _fileLength;

    /// <summary>Whether adding an entry would go to the scratch file.</summary>
    public bool IsFullFor(ReadOnlySpan<byte> entry) =>
        _starts.Count > 0 && (long)_entries.Count + entry.Length + (_starts.Count * BytesPerEntry) > budget;

    public void Add(ReadOnlySpan<byte> entry)
    {
        if (IsFullFor(entry))
        {
            WriteRun();
        }

        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        entry[..Math.Min(entry.Length, bytes.Length)].CopyTo(bytes);
        _heads.Add(format.IsBytewise ? BinaryPrimitives.ReadUInt64BigEndian(bytes) : 0);
        _starts.Add(_entries.Count);
        BinaryPrimitives.WriteInt32LittleEndian(bytes, entry.Length);
        _entries.AddRange(bytes[..sizeof(int)]);
        _entries.AddRange(entry);
    }

    public void Drain(Action<ReadOnlySpan<byte>> take)
    {
        if (_file is null)
        {
            Sort();
            _starts.ForEach(start => take(EntryAt(start)));
            return;
        }

        WriteRun();
        (_entries.Capacity, _heads.Capacity, _starts.Capacity) = (0, 0, 0);
        var queue = new PriorityQueue<SortedRun, SortedRun>(Comparer<SortedRun>.Create((a, b) => format.Compare(a.Current, b.Current)));
        var bufferSize = Math.Clamp(budget / _runs.Count, 1024, BlockSize);
        var runs = _runs.Select(run => new SortedRun(_file, run.Start, run.End, bufferSize));
        queue.EnqueueRange(runs.Where(run => run.MoveNext()).Select(run => (run, run)));
        while (queue.TryDequeue(out var lowest, out _))
        {
            take(lowest.Current);
            while (lowest.MoveNext())
            {
                lowest = queue.EnqueueDequeue(lowest, lowest);
                take(lowest.Current);
            }
        }
    }

    public void Dispose() => _file?.Dispose();

    private ReadOnlySpan<byte> EntryAt(int start) => CountedAt(start)[sizeof(int)..];

    private ReadOnlySpan<byte> CountedAt(int start)
    {
        var rest = CollectionsMarshal.AsSpan(_entries)[start..];
        return rest[..(sizeof(int) + BinaryPrimitives.ReadInt32LittleEndian(rest))];
    }

    private void Sort()
    {
        var heads = CollectionsMarshal.AsSpan(_heads);
        var starts = CollectionsMarshal.AsSpan(_starts);
        heads.Sort(starts);
        Comparison<int> byEntry = (left, right) => format.Compare(EntryAt(left), EntryAt(right));
        for (int first = 0, ties; first < heads.Length; first += ties)
        {
            ties = heads[first..].IndexOfAnyExcept(heads[first]) is > 0 and var count ? count : heads.Length - first;
            starts.Slice(first, ties).Sort(byEntry);
        }
    }

    private void WriteRun()
    {
        Sort();
        _file ??= new();
        var runStart = _fileLength;
        List<byte> block = [];
        for (var i = 0; i < _starts.Count; i++)
        {
            block.AddRange(CountedAt(_starts[i]));
            if (block.Count >= BlockSize || i == _starts.Count - 1)
            {
                _file.Write(_fileLength, CollectionsMarshal.AsSpan(block));
                _fileLength += block.Count;
                block.Clear();
            }
        }

        _runs.Add((runStart, _fileLength));
        _entries.Clear();
        _heads.Clear();
        _starts.Clear();
    }
}
