using System.Diagnostics.CodeAnalysis;

namespace Hsql.Files;

/// <summary>A private file in the system's temporary folder, which goes when it is closed or the process ends.</summary>
[Experimental("HSQL001")]
public sealed class ScratchFile : IFile
{
    private readonly string _path = Path.Combine(Path.GetTempPath(), $"hsql-{Guid.NewGuid():N}.tmp");
    private readonly FileStream _stream;
    private readonly PhysicalFile _file;

    /// <summary>Creates the file, which only this user can read.</summary>
    public ScratchFile()
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.None,
            Options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None,
            BufferSize = 0,
        };
        try
        {
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            }

            _stream = new(_path, options);
            _file = new(_stream.SafeFileHandle);
            if (!OperatingSystem.IsWindows())
            {
                File.Delete(_path);
            }
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("create", _path, e);
        }
    }

    /// <inheritdoc/>
    public long Length
    {
        get => _file.Length;
        set => _file.Length = value;
    }

    /// <inheritdoc/>
    public void Write(long offset, ReadOnlySpan<byte> data)
    {
        try
        {
            _file.Write(offset, data);
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("write", _path, e);
        }
    }

    /// <inheritdoc/>
    public int Read(long offset, Span<byte> buffer)
    {
        try
        {
            return _file.Read(offset, buffer);
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("read", _path, e);
        }
    }

    /// <summary>Reads bytes that were written.</summary>
    public void ReadExactly(long offset, Span<byte> bytes)
    {
        if (Read(offset, bytes) is var count && count < bytes.Length)
        {
            throw FileFaults.Damaged(_path, offset + count, "it ends too soon");
        }
    }

    /// <summary>Does nothing, since the file does not outlast the process.</summary>
    public void Sync()
    {
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        _stream.Dispose();
        _file.Dispose();
    }
}
