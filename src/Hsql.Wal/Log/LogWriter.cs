using Hsql.Ado;
using Hsql.Journaling;
using Hsql.Wal.Files;
using Hsql.Wal.Records;
using Microsoft.Extensions.Logging;

namespace Hsql.Wal.Log;

/// <summary>Appends commits to the log, syncs it, and replaces it with a shorter one after a checkpoint.</summary>
/// <remarks>The file is swapped or closed only with both the sync turn and the write lock, which are taken in that order.</remarks>
internal sealed class LogWriter : IDisposable
{
    private readonly DatabaseFiles _files;
    private readonly ILogger _logger;
    private readonly ChangeWriter _changes;
    private readonly GroupSync _group;
    private readonly Lock _writeLock = new();
    private LogFile _file;
    private long _end;
    private bool _reservesSpace;
    private volatile HsqlException? _writeFailure;

    /// <summary>Takes over a file that is synced, and ends at the position <paramref name="end"/>.</summary>
    public LogWriter(DatabaseFiles files, LogFile file, long end, ILogger logger)
    {
        _files = files;
        _file = file;
        _end = end;
        _logger = logger;
        _changes = new(WriteRecord);
        _group = new(end, SyncFile);
    }

    public long End => Volatile.Read(ref _end);

    /// <summary>Writes a commit and returns the position after it.</summary>
    /// <param name="commit">The changes.</param>
    /// <param name="syncsFollow">Whether each commit is synced, so that reserving space ahead pays.</param>
    public long Append(IChangeSource commit, bool syncsFollow)
    {
        lock (_writeLock)
        {
            ThrowIfFailed();
            _reservesSpace = syncsFollow;
            _changes.Write(commit);
            return _end;
        }
    }

    public void ThrowIfFailed()
    {
        _group.ThrowIfRefusing();
        if (_writeFailure is { } cause)
        {
            throw Refusal(cause);
        }
    }

    public void Sync(long position) => _group.Wait(position);

    public ValueTask SyncAsync(long position) => _group.WaitAsync(position);

    /// <summary>Replaces the log with one that starts at a position. Commits wait only while the newest records are carried over.</summary>
    public void DropBefore(long position)
    {
        if (position == _file.Header.Stamp.Position)
        {
            return;
        }

        LogFile? draft = null;
        try
        {
            draft = LogFile.CreateDraft(_files, _file.Header with { Stamp = _file.Header.Stamp with { Position = position } });
            var copied = End;
            _file.CopyTo(draft, position, copied);
            draft.Sync();
            _group.RunAlone(() => SwitchTo(draft, copied));
        }
        catch
        {
            draft?.Dispose();
            _files.DiscardDraft(_files.Log);
            throw;
        }
    }

    public void Dispose()
    {
        // Commits under a write delay were promised a sync.
        FileErrors.BestEffort(() => Sync(End));
        _group.Close(SqlError.DatabaseShutDown.With($"The database '{_files.Name}' is shut down."));
        lock (_writeLock)
        {
            _file.Dispose();
        }
    }

    private static HsqlException Refusal(HsqlException cause) =>
        SqlError.FileFailure.With($"The database refuses writes until it is reopened, because its log failed. {cause.Message}", cause);

    private void WriteRecord(Span<byte> record, RecordTraits traits)
    {
        RecordHeader.Seal(record, traits, _group.Synced, _file.Header.Salt, _end);
        try
        {
            if (_reservesSpace && traits == (RecordTraits.First | RecordTraits.Last))
            {
                _file.Reserve(_end + record.Length);
            }

            _file.Write(_end, record);
        }
        catch (HsqlException e)
        {
            TakeBackRecord(e);
            throw;
        }

        Volatile.Write(ref _end, _end + record.Length);
    }

    // The record may have been stored in spite of the error, and must not be recovered. Earlier commits can still be synced.
    private void TakeBackRecord(HsqlException cause)
    {
        _writeFailure = cause;
        _logger.LogFailed(_files.Log, cause);
        try
        {
            _file.CutAt(_end);
        }
        catch (HsqlException e)
        {
            FailSync(e);
        }
    }

    private long SyncFile()
    {
        var end = End;
        try
        {
            _file.Sync();
            return end;
        }
        catch (HsqlException e)
        {
            FailSync(e);
            throw;
        }
    }

    private long SwitchTo(LogFile draft, long copied)
    {
        lock (_writeLock)
        {
            ThrowIfFailed();
            if (copied < _end)
            {
                _file.CopyTo(draft, copied, _end);
                draft.Sync();
            }

            try
            {
                // Windows cannot rename onto an open file.
                _file.Dispose();
                draft.Publish(_files);
            }
            catch (HsqlException e)
            {
                // Either file may be the log after a crash, so neither can take more commits.
                Fail(e);
                throw;
            }

            _file = draft;
            return _end;
        }
    }

    // A retry could report success for pages that the system has dropped.
    private void FailSync(HsqlException cause)
    {
        Fail(cause);
        lock (_writeLock)
        {
            _file.RepeatWrites(_group.Synced, _end);
        }
    }

    private void Fail(HsqlException cause)
    {
        _group.Refuse(Refusal(cause));
        _logger.LogFailed(_files.Log, cause);
    }
}
