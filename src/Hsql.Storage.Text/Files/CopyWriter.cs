using System.IO.Hashing;
using Hsql.Files;

namespace Hsql.Storage.Text.Files;

/// <summary>Fills a new file from start to end, and fingerprints it on the way.</summary>
internal sealed class CopyWriter(IFile file)
{
    private readonly XxHash3 _hash = new();
    private readonly byte[] _block = new byte[Blocks.Size];
    private long _written;
    private int _count;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var part = bytes[..Math.Min(bytes.Length, _block.Length - _count)];
            part.CopyTo(_block.AsSpan(_count));
            bytes = bytes[part.Length..];
            if ((_count += part.Length) == _block.Length)
            {
                Flush();
            }
        }
    }

    public Fingerprint Finish()
    {
        Flush();
        file.Sync();
        return new(_written, _hash.GetCurrentHashAsUInt64());
    }

    private void Flush()
    {
        _hash.Append(_block.AsSpan(0, _count));
        file.Write(_written, _block.AsSpan(0, _count));
        (_written, _count) = (_written + _count, 0);
    }
}
