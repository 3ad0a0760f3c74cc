using System.Buffers;
using Hsql.Files;

namespace Hsql.Storage.Text.Files;

internal static class Blocks
{
    public const int Size = 256 << 10;

    /// <summary>Gives all of a file to <paramref name="take"/>, in order.</summary>
    public static void Read(IFile file, Action<ReadOnlySpan<byte>> take)
    {
        var block = ArrayPool<byte>.Shared.Rent(Size);
        for (long offset = 0, count; (count = file.Read(offset, block)) > 0; offset += count)
        {
            take(block.AsSpan(0, (int)count));
        }

        ArrayPool<byte>.Shared.Return(block);
    }
}
