using Hsql.Files;

namespace Hsql.Legacy.Reading.Files;

/// <summary>One file of a database, as long as it was when it was opened, under the name that errors give it.</summary>
internal sealed class Part(string name, IFile file)
{
    public string Name => name;

    public long Length { get; } = file.Length;

    /// <summary>Fills the buffer, or less of it where the file ends.</summary>
    public int Read(long offset, Span<byte> buffer)
    {
        try
        {
            return offset >= Length ? 0 : file.Read(offset, buffer[..(int)Math.Min(buffer.Length, Length - offset)]);
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("read", name, e);
        }
    }
}
