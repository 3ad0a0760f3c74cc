using System.Runtime.InteropServices;

namespace Hsql.Storage.Text.Csv;

/// <summary>Where a record's bytes lie in a file, without its line ending. The length is never 0.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Extent(long Offset, int Length)
{
    public long End => Offset + Length;
}
