namespace Hsql.Wal.Tests.Support;

/// <summary>A file's bytes at one moment. Versions share the blocks that they have in common, so keeping many is cheap.</summary>
internal sealed class SimulatedBytes
{
    private const int BlockSize = 4096;

    private static long _versions;

    // Null stands for zeros, and so does all that the last block has past the length.
    private readonly byte[]?[] _blocks;

    private SimulatedBytes(byte[]?[] blocks, int length) => (_blocks, Length) = (blocks, length);

    public static SimulatedBytes Empty { get; } = new([], 0);

    public int Length { get; }

    public long Version { get; } = Interlocked.Increment(ref _versions);

    public int Read(long offset, Span<byte> buffer)
    {
        var count = (int)Math.Clamp(Length - offset, 0, buffer.Length);
        for (var done = 0; done < count;)
        {
            var (index, start) = Math.DivRem((int)offset + done, BlockSize);
            var part = buffer.Slice(done, Math.Min(count - done, BlockSize - start));
            part.Clear();
            _blocks[index]?.AsSpan(start, part.Length).CopyTo(part);
            done += part.Length;
        }

        return count;
    }

    public SimulatedBytes Write(int offset, ReadOnlySpan<byte> data)
    {
        var result = Copy(Math.Max(Length, offset + data.Length));
        while (!data.IsEmpty)
        {
            var (index, start) = Math.DivRem(offset, BlockSize);
            var part = data[..Math.Min(data.Length, BlockSize - start)];
            if (result._blocks[index] is not null || part.ContainsAnyExcept((byte)0))
            {
                part.CopyTo(result.Unshare(index).AsSpan(start));
            }

            offset += part.Length;
            data = data[part.Length..];
        }

        return result;
    }

    public SimulatedBytes Resize(int length)
    {
        var result = Copy(length);
        if (length < Length && length % BlockSize > 0)
        {
            result.Unshare(length / BlockSize).AsSpan(length % BlockSize).Clear();
        }

        return result;
    }

    public byte[] ToArray()
    {
        var bytes = new byte[Length];
        Read(0, bytes);
        return bytes;
    }

    private SimulatedBytes Copy(int length)
    {
        var blocks = new byte[]?[(length + BlockSize - 1) / BlockSize];
        Array.Copy(_blocks, blocks, Math.Min(blocks.Length, _blocks.Length));
        return new(blocks, length);
    }

    private byte[] Unshare(int index) => _blocks[index] = _blocks[index] is { } block ? [.. block] : new byte[BlockSize];
}
