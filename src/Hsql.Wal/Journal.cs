using System.Collections.ObjectModel;
using Hsql.Ado;
using Hsql.Files;
using Hsql.Journaling;
using Hsql.Wal.Files;
using Hsql.Wal.Log;
using Hsql.Wal.Records;
using Hsql.Wal.Scripts;
using Hsql.Wal.Settings;
using Microsoft.Extensions.Logging;

namespace Hsql.Wal;

/// <summary>
/// Orders the changes to one database's files, so that every crash leaves files that open. docs/files.md argues each step.
/// </summary>
internal sealed class Journal : IJournal
{
    private readonly DatabaseFiles _files;
    private readonly IDisposable _fileLock;
    private readonly ILogger _logger;
    private readonly DelayedSync _delayedSync;

    // Keeps disposal from releasing the lock on files that a checkpoint is still changing.
    private readonly Lock _checkpointLock = new();
    private PropertiesFile? _stored;
    private LogWriter? _log;
    private Stamp _script = new(Guid.NewGuid(), 0);
    private TimeSpan _writeDelay;
    private bool _isClosed;

    public Journal(DatabaseFiles files, IDisposable fileLock, PropertiesFile? stored, bool readOnly, TimeProvider time, ILogger logger)
    {
        _files = files;
        _fileLock = fileLock;
        _stored = stored;
        _logger = logger;
        _delayedSync = new(time, () => FileErrors.BestEffort(SyncLog));
        Properties = stored?.Entries ?? ReadOnlyDictionary<string, string>.Empty;
        IsNew = stored is null or { IsUnfinished: true };
        WasLeftOpen = stored is { Modified: Modified.Yes };
        IsReadOnly = readOnly;
    }

    public IReadOnlyDictionary<string, string> Properties { get; }

    public IFileSystem FileSystem => _files.FileSystem;

    public bool IsNew { get; private set; }

    public bool WasLeftOpen { get; }

    public bool IsReadOnly { get; }

    /// <summary>Whether the new database is filled before its first checkpoint, so that its stores may write files first.</summary>
    public bool IsRestoring { get; init; }

    public long LogSize => _log is { } log ? log.End - _script.Position : 0;

    public TimeSpan WriteDelay
    {
        get => _writeDelay;
        set
        {
            _writeDelay = value;
            _delayedSync.Reset();
            SyncLog();
        }
    }

    private LogWriter Log => _log ?? throw Unwritable();

    public void Recover(IScriptTarget target)
    {
        if (IsNew)
        {
            PrepareCreation();
            return;
        }

        (_script, var contents) = Recovery.Run(_files, needsLog: _stored!.Modified == Modified.Yes, target, _logger);
        if (IsReadOnly)
        {
            return;
        }

        // What was read may not be durable yet, if only the process died.
        Array.ForEach([_files.Script, _files.Log, _files.Properties], _files.DiscardDraft);
        _files.SyncFolder();
        var log = contents is null
            ? CreateLog()
            : OpenLog(contents.Header, contents.Synced, contents.Header.PositionOf(contents.EndOffset));
        StartLogging(log, Properties);
    }

    public long Append(IChangeSource commit)
    {
        var position = Log.Append(commit, syncsFollow: _writeDelay <= TimeSpan.Zero);
        if (_writeDelay is { Ticks: > 0 } delay)
        {
            _delayedSync.Schedule(delay);
        }

        return position;
    }

    public void WaitUntilDurable(long position)
    {
        if (_writeDelay <= TimeSpan.Zero)
        {
            _log?.Sync(position);
        }
    }

    public void Sync(long position) => _log?.Sync(position);

    public ValueTask WaitUntilDurableAsync(long position) =>
        _writeDelay <= TimeSpan.Zero && _log is { } log ? log.SyncAsync(position) : ValueTask.CompletedTask;

    public long BeginCheckpoint()
    {
        if (IsNew)
        {
            return _script.Position;
        }

        var end = Log.End;
        Log.ThrowIfFailed();
        Log.Sync(end);
        return end;
    }

    public void Checkpoint(in CheckpointRequest request)
    {
        lock (_checkpointLock)
        {
            if (IsNew && !_isClosed)
            {
                Store(IsRestoring ? Modified.Restoring : Modified.New, request.Properties);
            }
            else
            {
                // Before the script, which supersedes the log records that set these properties.
                Log.ThrowIfFailed();
                Store(Modified.Yes, request.Properties);
            }

            // A database that was only read closes without writing its rows again.
            if (request is { IsFinal: true, Snapshot: null } && request.Position == _script.Position)
            {
                Log.Dispose();
            }
            else
            {
                WriteScript(request);
            }

            if (request.IsFinal)
            {
                Store(Modified.No, request.Properties);
                _files.Delete(_files.Log);
                _files.SyncFolder();
            }
            else if (IsNew)
            {
                StartLogging(CreateLog(), request.Properties);
            }
            else
            {
                Log.DropBefore(request.Position);
            }

            IsNew = false;
        }
    }

    public void Dispose()
    {
        lock (_checkpointLock)
        {
            if (!_isClosed)
            {
                _isClosed = true;
                _delayedSync.Dispose();
                _log?.Dispose();
                if (IsNew && IsRestoring)
                {
                    FileErrors.BestEffort(AbandonRestore);
                }

                _fileLock.Dispose();
            }
        }
    }

    private void PrepareCreation()
    {
        if (IsRestoring)
        {
            Store(Modified.Restoring, Properties);
        }

        // Only an unfinished creation can have left it: beside no properties, it would have been refused.
        if (_files.Exists(_files.Data))
        {
            _files.Delete(_files.Data);
            _files.SyncFolder();
        }
    }

    // The properties go last, since they are what marks the other files as ours.
    private void AbandonRestore()
    {
        if (_stored is not { Modified: Modified.Restoring })
        {
            Store(Modified.Restoring, Properties);
        }

        Array.ForEach([_files.Data, _files.Script, _files.Log], _files.Delete);
        Array.ForEach([_files.Data, _files.Script, _files.Log], _files.DiscardDraft);
        _files.SyncFolder();
        _files.Delete(_files.Properties);
        _files.SyncFolder();
    }

    private void SyncLog() => _log?.Sync(_log.End);

    private HsqlException Unwritable() => IsReadOnly
        ? SqlError.DatabaseReadOnly.With($"The database '{_files.Name}' is read-only.")
        : SqlError.DatabaseShutDown.With($"The database '{_files.Name}' is not open.");

    private void WriteScript(CheckpointRequest request)
    {
        var snapshot = request.Snapshot ?? throw new ArgumentException("The log has commits, so a snapshot is needed.", nameof(request));
        var stamp = _script with { Position = request.Position };
        _files.Replace(_files.Script, file =>
        {
            if (request.Format == ScriptFormat.Text)
            {
                TextScript.Write(file, stamp, snapshot, keepIds: !request.IsFinal);
            }
            else
            {
                BinaryScript.Write(file, stamp, snapshot, compress: request.Format == ScriptFormat.Compressed);
            }

            // A final script may load with other ids than the open database has, so nothing may be logged once it can be in place.
            if (request.IsFinal)
            {
                _log?.Dispose();
            }
        });
        _script = stamp;
    }

    private void Store(Modified modified, IReadOnlyDictionary<string, string> entries)
    {
        var properties = new PropertiesFile(modified, new Dictionary<string, string>(entries));
        if (properties.ToText() != _stored?.ToText())
        {
            // After a failure the file may hold either version.
            _stored = null;
            properties.Write(_files);
            _stored = properties;
        }
    }

    private LogWriter CreateLog()
    {
        var header = FileHeader.Create(_script);
        _files.Replace(_files.Log, file => header.Write(file, FileHeader.LogMagic));
        return OpenLog(header, _script.Position, _script.Position);
    }

    private LogWriter OpenLog(FileHeader header, long synced, long end)
    {
        var file = _files.Open(_files.Log, FileAccess.ReadWrite);
        LogFile? log = null;
        try
        {
            log = new LogFile(file, header);
            log.CutAt(end);
            return new(_files, log, end, _logger);
        }
        catch
        {
            log?.RepeatWrites(synced, end);
            file.Dispose();
            throw;
        }
    }

    // No commit may be logged before the properties say that there is a log.
    private void StartLogging(LogWriter log, IReadOnlyDictionary<string, string> entries)
    {
        try
        {
            Store(Modified.Yes, entries);
            _log = log;
        }
        catch
        {
            log.Dispose();
            throw;
        }
    }
}
