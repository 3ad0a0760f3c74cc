using Hsql.Files;

namespace Hsql.Legacy.Upgrading;

/// <summary>The bytes of a staged file, which last while it has a name or a handle. The staging lock guards the count.</summary>
internal sealed class StagedContents
{
    private int _users = 1;

    public ScratchFile File { get; } = new();

    public StagedContents Share()
    {
        _users++;
        return this;
    }

    public void Release()
    {
        if (--_users == 0)
        {
            File.Dispose();
        }
    }
}

/// <summary>A handle of a staged file, which goes on as a handle of the real one.</summary>
/// <param name="contents">What it reads and writes until then.</param>
/// <param name="gate">Held by every call until then, so that none falls between the copy and the switch.</param>
/// <param name="closed">Called once, under the gate.</param>
internal sealed class StagedFile(StagedContents contents, Lock gate, Action<StagedFile> closed) : IFile
{
    private volatile IFile? _real;
    private bool _isDisposed;

    public StagedContents Contents => contents;

    public long Length
    {
        get
        {
            lock (gate)
            {
                return Current.Length;
            }
        }

        set
        {
            lock (gate)
            {
                Current.Length = value;
            }
        }
    }

    private IFile Current => _real ?? contents.File;

    /// <summary>The caller holds the gate.</summary>
    public void SwitchTo(IFile real)
    {
        _real = real;
        contents.Release();
    }

    public int Read(long offset, Span<byte> buffer)
    {
        if (_real is { } real)
        {
            return real.Read(offset, buffer);
        }

        lock (gate)
        {
            return Current.Read(offset, buffer);
        }
    }

    public void Write(long offset, ReadOnlySpan<byte> data)
    {
        if (_real is { } real)
        {
            real.Write(offset, data);
            return;
        }

        lock (gate)
        {
            Current.Write(offset, data);
        }
    }

    // What is staged is synced as it is copied.
    public void Sync() => _real?.Sync();

    public void Dispose()
    {
        lock (gate)
        {
            if (_isDisposed)
            {
                return;
            }

            _isDisposed = true;
            closed(this);
            if (_real is null)
            {
                contents.Release();
            }
        }

        _real?.Dispose();
    }
}
