using Hsql.Files;
using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Tables;

/// <summary>The records written since a table was loaded. They need not be durable, since the log has them.</summary>
internal sealed class RecordTail : IDisposable
{
    /// <summary>The offset of its first byte, beyond any file's.</summary>
    public const long Start = 1L << 56;

    private const int BufferSize = 64 << 10;

    // A checkpoint's fork appends while the table is in use.
    private readonly Lock _lock = new();
    private ScratchFile? _file;
    private byte[] _buffer = [];
    private long _flushed;
    private int _buffered;

    public long Length => _flushed + _buffered;

    public Extent Append(ReadOnlySpan<byte> record)
    {
        lock (_lock)
        {
            var extent = new Extent(Start + Length, record.Length);
            if (_buffered + record.Length <= BufferSize)
            {
                _buffer = _buffer.Length == 0 ? new byte[BufferSize] : _buffer;
                record.CopyTo(_buffer.AsSpan(_buffered));
                _buffered += record.Length;
            }
            else
            {
                (_file ??= new ScratchFile()).Write(_flushed, _buffer.AsSpan(0, _buffered));
                _file.Write(Length, record);
                (_flushed, _buffered) = (Length + record.Length, 0);
            }

            return extent;
        }
    }

    public void Read(long offset, Span<byte> bytes)
    {
        offset -= Start;
        lock (_lock)
        {
            var onDisk = (int)Math.Clamp(_flushed - offset, 0, bytes.Length);
            _file?.ReadExactly(offset, bytes[..onDisk]);
            if (onDisk < bytes.Length)
            {
                _buffer.AsSpan((int)(offset + onDisk - _flushed), bytes.Length - onDisk).CopyTo(bytes[onDisk..]);
            }
        }
    }

    public void Dispose() => _file?.Dispose();
}
