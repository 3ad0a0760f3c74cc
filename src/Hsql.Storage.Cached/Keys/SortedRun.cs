using System.Buffers.Binary;
using Hsql.Files;

namespace Hsql.Storage.Cached.Keys;

/// <summary>Reads back the entries that <see cref="EntrySorter"/> wrote to one stretch of its file.</summary>
internal sealed class SortedRun(ScratchFile file, long position, long end, int bufferSize)
{
    private byte[] _buffer = new byte[bufferSize];
    private int _start;
    private int _length;
    private int _filled;

    public ReadOnlySpan<byte> Current => _buffer.AsSpan(_start, _length);

    public bool MoveNext()
    {
        _start += _length;
        if (_start == _filled && position == end)
        {
            return false;
        }

        Require(sizeof(int));
        _length = BinaryPrimitives.ReadInt32LittleEndian(_buffer.AsSpan(_start));
        _start += sizeof(int);
        Require(_length);
        return true;
    }

    private void Require(int count)
    {
        var kept = _buffer.AsSpan(_start.._filled);
        if (kept.Length >= count)
        {
            return;
        }

        _buffer = count > _buffer.Length ? new byte[count] : _buffer;
        kept.CopyTo(_buffer);
        var more = (int)Math.Min(_buffer.Length - kept.Length, end - position);
        file.ReadExactly(position, _buffer.AsSpan(kept.Length, more));
        (position, _start, _filled) = (position + more, 0, kept.Length + more);
    }
}
