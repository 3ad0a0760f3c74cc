using System.Buffers.Binary;
using System.IO.Hashing;
using Hsql.Ado;
using Hsql.Files;

namespace Hsql.Storage.Cached.Pages;

/// <summary>The .data file as checksummed pages. The first write creates it. If it is read-only, writes go to a scratch file.</summary>
internal sealed class DataFile : IDisposable
{
    private const int ChecksumAt = Page.Size - sizeof(ulong);

    private readonly IFileSystem _files;

    // Held by whatever changes the file, so that nothing does once it is closed.
    private readonly Lock _lock = new();
    private IFile? _file;
    private ScratchFile? _scratch;
    private bool _needsSync;
    private volatile HsqlException? _failure;

    public DataFile(IFileSystem files, string path, bool isReadOnly)
    {
        (_files, Path, IsReadOnly) = (files, path, isReadOnly);
        try
        {
            Guard("open", Open);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    public bool IsReadOnly { get; }

    /// <summary>Tells this file from any other database's, and from those that this database had before.</summary>
    public long Identity { get; private set; } = Random.Shared.NextInt64();

    /// <summary>The whole pages in the file, counting the header even before it is written.</summary>
    public int PageCount { get; private set; } = 1;

    private string DraftPath => Path + ".new";

    public static uint StampOf(ReadOnlySpan<byte> page) => BinaryPrimitives.ReadUInt32LittleEndian(page[Page.ContentSize..]);

    public HsqlException Damaged(PageRef page, string reason) => FileFaults.Damaged(Path, page.Offset, reason);

    public void ThrowIfUnusable()
    {
        if (_failure is { } failure)
        {
            throw failure.Error.With(failure.Message, failure);
        }
    }

    /// <summary>Checks that this is the file that a table was saved in. A short one may still be read, for salvage.</summary>
    public void Expect(long identity, int lastPage, string table)
    {
        if (_file is null)
        {
            throw SqlError.DamagedFile.With($"The file '{Path}' is missing or empty, and table {table} has its rows there.");
        }

        if (identity != Identity)
        {
            throw FileFaults.Damaged(Path, 0, $"it is not the file that table {table} was saved in");
        }

        if (lastPage >= PageCount && !IsReadOnly)
        {
            throw Damaged(new(PageCount, 0), $"it ends before the last page of table {table}");
        }

        PageCount = Math.Max(PageCount, lastPage + 1);
    }

    public void Read(PageRef page, Span<byte> bytes)
    {
        if (ReadAnyStamp(page.Number, bytes) != page)
        {
            throw Damaged(page, "the page is older or newer than what refers to it");
        }
    }

    public PageRef ReadAnyStamp(int number, Span<byte> bytes)
    {
        ThrowIfUnusable();
        var place = new PageRef(number, 0);
        try
        {
            if (_scratch is not null && number >= PageCount)
            {
                _scratch.ReadExactly(ScratchOffset(place), bytes);
            }
            else if (_file?.Read(place.Offset, bytes) != Page.Size)
            {
                throw Damaged(place, "it ends before this page does");
            }
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed(FormattableString.Invariant($"read offset {place.Offset} of"), Path, e);
        }

        var page = place with { Stamp = StampOf(bytes) };
        return BinaryPrimitives.ReadUInt64LittleEndian(bytes[ChecksumAt..]) == Checksum(page, bytes)
            ? page
            : throw Damaged(page, "the page fails its checksum");
    }

    /// <summary>Fills in the trailer, and writes the page.</summary>
    public void Write(PageRef page, Span<byte> bytes)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(bytes[Page.ContentSize..], page.Stamp);
        BinaryPrimitives.WriteUInt64LittleEndian(bytes[ChecksumAt..], Checksum(page, bytes));
        lock (_lock)
        {
            ThrowIfUnusable();
            if (IsReadOnly)
            {
                (_scratch ??= new()).Write(ScratchOffset(page), bytes);
                return;
            }

            try
            {
                (_file ??= Create()).Write(page.Offset, bytes);
            }
            catch (Exception e) when (FileFaults.IsFailure(e))
            {
                throw FileFaults.Failed("write", Path, e);
            }

            _needsSync = true;
            PageCount = Math.Max(PageCount, page.Number + 1);
        }
    }

    public void Sync()
    {
        lock (_lock)
        {
            ThrowIfUnusable();
            if (!_needsSync)
            {
                return;
            }

            _needsSync = false;
        }

        try
        {
            _file!.Sync();
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            // The system may have dropped the writes, and the cache no longer knows which they were.
            throw _failure = SqlError.FileFailure.With($"Cannot sync '{Path}', so the database must be reopened: {e.Message}", e);
        }
    }

    public void Truncate(int pageCount) => Change("truncate", () =>
    {
        var length = (long)pageCount * Page.Size;
        if (_file?.Length > length)
        {
            _file.Length = length;
            PageCount = pageCount;
        }
    });

    public void Erase() => Change("delete", () =>
    {
        Dispose();
        _files.Delete(Path);
        SyncFolder();
    });

    public string? VerifyHeader()
    {
        var offset = -1;
        Guard("read", () => offset = _file is null ? -1 : DataHeader.FindDamage(_file, Identity));
        return offset < 0 ? null : FileFaults.Damaged(Path, offset, "one of the header's two copies has changed").Message;
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _failure = SqlError.DatabaseShutDown.With($"The file '{Path}' is closed, because its database has been shut down.");
            _file?.Dispose();
            _scratch?.Dispose();
        }
    }

    private ulong Checksum(PageRef page, ReadOnlySpan<byte> bytes) => XxHash3.HashToUInt64(bytes[..ChecksumAt], page.Bits ^ Identity);

    private long ScratchOffset(PageRef page) => page.Offset - ((long)PageCount * Page.Size);

    private void Open()
    {
        if (!_files.Exists(Path))
        {
            if (!IsReadOnly && _files.Exists(DraftPath))
            {
                _files.Delete(DraftPath);
            }

            return;
        }

        _file = _files.Open(Path, FileMode.Open, IsReadOnly ? FileAccess.Read : FileAccess.ReadWrite);
        var length = _file.Length;
        if (length == 0)
        {
            _file.Dispose();
            _file = null;
            return;
        }

        Identity = DataHeader.ReadIdentity(_file, Path);
        PageCount = (int)Math.Clamp(length / Page.Size, 1, PageSpace.MaxPages);
        if (!IsReadOnly)
        {
            // The process that created it may have died before its name was durable.
            SyncFolder();
        }
    }

    // Through a draft, so that a file of this name with a bad header is never one that a crash left.
    private IFile Create()
    {
        var file = _files.Open(DraftPath, FileMode.Create, FileAccess.ReadWrite);
        try
        {
            _files.CopyPermissions(System.IO.Path.ChangeExtension(Path, ".script"), DraftPath);
            file.Write(0, DataHeader.Create(Identity));
            file.Sync();
            _files.Move(DraftPath, Path);
            SyncFolder();
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private void SyncFolder() => _files.SyncDirectory(System.IO.Path.GetDirectoryName(Path)!);

    private void Change(string action, Action change)
    {
        lock (_lock)
        {
            ThrowIfUnusable();
            if (!IsReadOnly)
            {
                Guard(action, change);
            }
        }
    }

    private void Guard(string action, Action call)
    {
        try
        {
            call();
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed(action, Path, e);
        }
    }
}
