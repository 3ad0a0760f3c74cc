using Microsoft.Win32.SafeHandles;

namespace Hsql.Storage.Cached.Pages;

/// <summary>A private file in the system's temporary folder, which goes when it is closed.</summary>
internal sealed class ScratchFile : IDisposable
{
    private readonly string _path = Path.Combine(Path.GetTempPath(), $"hsql-{Guid.NewGuid():N}.tmp");
    private readonly FileStream _stream;
    private readonly SafeFileHandle _handle;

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
        catch (Exception e) when (FileErrors.IsFailure(e))
        {
            throw FileErrors.Failed("create", _path, e);
        }
    }

    public void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        try
        {
            RandomAccess.Write(_handle, bytes, offset);
        }
        catch (Exception e) when (FileErrors.IsFailure(e))
        {
            throw FileErrors.Failed("write", _path, e);
        }
    }

    public void ReadExactly(long offset, Span<byte> bytes)
    {
        try
        {
            for (int done = 0, count; done < bytes.Length; done += count)
            {
                count = RandomAccess.Read(_handle, bytes[done..], offset + done);
                if (count == 0)
                {
                    throw FileErrors.Damaged(_path, offset + done, "it ends too soon");
                }
            }
        }
        catch (Exception e) when (FileErrors.IsFailure(e))
        {
            throw FileErrors.Failed("read", _path, e);
        }
    }

    public void Dispose() => _stream.Dispose();
}
