using System.Diagnostics.CodeAnalysis;

namespace Hsql.Files;

/// <summary>An open file, read and written by position. Calls may come from several threads at once.</summary>
[Experimental("HSQL001")]
public interface IFile : IDisposable
{
    /// <summary>The length in bytes. Setting it cuts the file or extends it with zeros.</summary>
    long Length { get; set; }

    /// <summary>Fills <paramref name="buffer"/>, or less of it where the file ends, and returns the number of bytes read.</summary>
    int Read(long offset, Span<byte> buffer);

    /// <summary>Hands bytes to the operating system. They outlast the process, but not a power loss.</summary>
    void Write(long offset, ReadOnlySpan<byte> data);

    /// <summary>Makes every earlier write, and the length, durable.</summary>
    void Sync();
}
