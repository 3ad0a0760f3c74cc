using Hsql.Files;

namespace Hsql.Wal.Files;

/// <summary>An open file whose failures are SQL errors that name it.</summary>
internal sealed class NamedFile(IFile file, string path) : IFile
{
    public string Path { get; set; } = path;

    public long Length
    {
        get => Guard("read", file, static file => file.Length);
        set => Guard("truncate", (file, value), static state => state.file.Length = state.value);
    }

    public int Read(long offset, Span<byte> buffer)
    {
        try
        {
            return file.Read(offset, buffer);
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("read", Path, e);
        }
    }

    public void Write(long offset, ReadOnlySpan<byte> data)
    {
        try
        {
            file.Write(offset, data);
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("write", Path, e);
        }
    }

    public void Sync() => Guard("sync", file, static file =>
    {
        file.Sync();
        return 0;
    });

    public void Dispose() => file.Dispose();

    private long Guard<TState>(string action, TState state, Func<TState, long> call)
    {
        try
        {
            return call(state);
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed(action, Path, e);
        }
    }
}
