using System.Buffers.Binary;
using Hsql.Files;
using Hsql.Remote.Protocol;

namespace Hsql.Server.Sessions;

/// <summary>One answer. 1.8's results start with their length, so a large one is put together in a temporary file.</summary>
internal sealed class Reply : IDisposable
{
    private const int MostInMemory = 512 << 10;
    private const int BlockSize = 64 << 10;

    private ScratchFile? _file;
    private int _spilled;

    /// <summary>Its end, after what has been spilled.</summary>
    public MessageWriter Writer { get; } = new();

    public int Length => _spilled + Writer.Length;

    /// <summary>Called between two rows.</summary>
    public void SpillIfLarge()
    {
        if ((long)_spilled + Writer.Length > Array.MaxLength - MostInMemory)
        {
            throw SqlError.LimitExceeded.With("The result is over the 2 GB that HSQLDB's protocol can carry. Ask for fewer rows at once.");
        }

        if (Writer.Length > MostInMemory)
        {
            (_file ??= new()).Write(_spilled, Writer.Written.Span);
            (_spilled, Writer.Length) = (Length, 0);
        }
    }

    /// <summary>Fills in a number that was reserved before the first spill.</summary>
    public void Patch(int offset, int value)
    {
        if (_file is null)
        {
            Writer.Patch(offset, value);
            return;
        }

        Span<byte> bytes = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        _file.Write(offset, bytes);
    }

    /// <summary>The bytes from an offset, or some of them. They are valid until the next call.</summary>
    public ReadOnlyMemory<byte> BlockAt(int offset, ref byte[]? buffer)
    {
        if (offset >= _spilled)
        {
            return Writer.Written.Slice(offset - _spilled, Math.Min(BlockSize, Length - offset));
        }

        var block = (buffer ??= new byte[BlockSize]).AsMemory(0, Math.Min(BlockSize, _spilled - offset));
        _file!.ReadExactly(offset, block.Span);
        return block;
    }

    public void Clear()
    {
        _file?.Dispose();
        (_file, _spilled) = (null, 0);
        Writer.Clear();
    }

    public void Dispose() => Clear();
}
