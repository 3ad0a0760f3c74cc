using System.Diagnostics.CodeAnalysis;
using Microsoft.Win32.SafeHandles;

namespace Hsql.Files;

/// <summary>A private file in the system's temporary folder, which goes when it is closed.</summary>
[Experimental("HSQL001")]
public sealed class ScratchFile : IDisposable
{
    private readonly string _path = Path.Combine(Path.GetTempPath(), $"hsql-{Guid.NewGuid():N}.tmp");
    private readonly FileStream _stream;
    private readonly SafeFileHandle _handle;

    /// <summary>Creates the file, which only this user can read.</summary>
    public ScratchFile()
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.None,
            Options = FileOptions.DeleteOnClose,
            BufferSize = 0,
        };
        try
        {
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            }

            _stream = new(_path, options);
            _handle = _stream.SafeFileHandle;
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("create", _path, e);
        }
    }

    /// <summary>Writes bytes at a position.</summary>
    public void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        try
        {
            RandomAccess.Write(_handle, bytes, offset);
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("write", _path, e);
        }
    }

    /// <summary>Reads bytes that were written.</summary>
    public void ReadExactly(long offset, Span<byte> bytes)
    {
        try
        {
            for (int done = 0, count; done < bytes.Length; done += count)
            {
                count = RandomAccess.Read(_handle, bytes[done..], offset + done);
                if (count == 0)
                {
                    throw FileFaults.Damaged(_path, offset + done, "it ends too soon");
                }
            }
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("read", _path, e);
        }
    }

    /// <inheritdoc/>
    public void Dispose() => _stream.Dispose();
}
