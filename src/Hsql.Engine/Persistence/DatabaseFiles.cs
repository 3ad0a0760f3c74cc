using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Transactions;
using Hsql.Journaling;
using Hsql.Sql;

namespace Hsql.Engine.Persistence;

/// <summary>Drives a database's journal: loading, checkpoints and closing.</summary>
internal sealed class DatabaseFiles
{
    private const int DefragRounds = 2;

    private readonly Database _database;
    private readonly IJournal _journal;
    private readonly Lock _checkpointLock = new();
    private readonly bool _hasImportedSourceRows;

    // After a failed automatic checkpoint, the next waits for the log to grow by the limit again.
    private long _failedAtLogSize;

    // What open snapshots kept the last compaction from freeing is no reason for another.
    private long _freeAfterDefrag;
    private bool _isClosed;
    private volatile IImport? _unadopted;

    private DatabaseFiles(Database database, IJournal journal)
    {
        (_database, _journal, _unadopted) = (database, journal, database.Import);
        _hasImportedSourceRows = _unadopted is not null
            && database.Commits.LatestCatalog.Tables.Any(table => table.SourceRows is { WasWritten: true });
    }

    /// <summary>Whether the files are Hsql's, and may change.</summary>
    public bool IsWritable => !_journal.IsReadOnly && _unadopted is null;

    private DatabaseSettings Settings => _database.Commits.LatestCatalog.Settings;

    /// <summary>Fills a new <see cref="Database"/> from its journal or a seed, and applies the connection's properties.</summary>
    public static void Load(Database database, IJournal? journal, DatabaseSeed? seed, ConnectRequest request)
    {
        using var loader = new DatabaseLoader(database, seed?.Cancellation ?? default);
        journal?.Recover(loader);
        if (journal is { WasLeftOpen: true })
        {
            database.Telemetry.Recovered(journal.LogSize);
        }

        seed?.Fill(loader);
        database.Stores.FinishLoading();

        // A new database's first checkpoint stores its properties; another's log does.
        database.Commits.Journal = journal is { IsReadOnly: false, IsNew: false } ? journal : null;
        loader.SetProperties(request);
        if (journal is null)
        {
            return;
        }

        var files = database.Files = new DatabaseFiles(database, journal);
        if (files.IsWritable)
        {
            database.Commits.Journal = journal;
            var unpublished = journal.IsNew || loader.HasReadSql || (loader.HasUnsavedTables && journal.LogSize == 0)
                ? files.TryWriteScript(isFinal: false)
                : database.DurableTables.Publish(loader.Catalog, isFinal: false);
            files.Warn(unpublished);
            files.ApplyWriteDelay();
            if (journal.WasLeftOpen)
            {
                database.Coordinator.TrySettleAll();
            }
        }
    }

    /// <summary>Comes before a user's commit. The first puts Hsql's files in the place of an import's.</summary>
    public void BeforeWrite()
    {
        if (_unadopted is null)
        {
            return;
        }

        // A source that was read again between the snapshot and the log's start would be in neither.
        using var pause = _database.Sources.Pause();
        lock (_checkpointLock)
        {
            if (_unadopted is not null && !_isClosed)
            {
                Warn(TryWriteScript(isFinal: false));
                ApplyWriteDelay();
            }
        }
    }

    /// <summary>Comes before a TEXT table lets go of its file. Of an import, only rows from its script can be missing there.</summary>
    public void BeforeFlush()
    {
        if (_hasImportedSourceRows)
        {
            BeforeWrite();
        }
    }

    /// <summary>The commit is durable by now, so nothing that fails here is the committer's error.</summary>
    public void AfterCommit(bool changedCatalog)
    {
        if (!IsWritable || !(changedCatalog || IsLogFull()))
        {
            return;
        }

        try
        {
            ApplyWriteDelay();
            if (IsLogFull() && _checkpointLock.TryEnter())
            {
                try
                {
                    Checkpoint(defrag: false);
                }
                finally
                {
                    _checkpointLock.Exit();
                }
            }
        }
        catch (HsqlException failure)
        {
            _failedAtLogSize = _journal.LogSize;
            Warn(failure);
        }
    }

    public void Checkpoint(bool defrag)
    {
        lock (_checkpointLock)
        {
            if (!_isClosed && IsWritable)
            {
                WriteScript(isFinal: false);
                _failedAtLogSize = 0;
                if (defrag || _database.DurableTables.FreeBytes - _freeAfterDefrag > Settings.DefragLimit)
                {
                    Defragment();
                }
            }
        }
    }

    /// <summary>Called once commits are refused.</summary>
    public void Close(ShutdownKind kind)
    {
        lock (_checkpointLock)
        {
            _isClosed = true;

            // The stores close first, since a statement that is still running must not write once the lock is gone.
            using (_journal)
            using (_database.Stores)
            {
                if (kind != ShutdownKind.Immediately && IsWritable)
                {
                    WriteLastScript(kind);
                }
            }
        }
    }

    private static void ThrowIfFailed(HsqlException? failure)
    {
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    private void Warn(HsqlException? failure)
    {
        if (failure is not null && !_isClosed)
        {
            _database.Telemetry.CheckpointFailed(failure);
        }
    }

    private bool IsLogFull() => _journal.LogSize - _failedAtLogSize > Settings.LogSizeLimit;

    private void ApplyWriteDelay()
    {
        if (Settings.WriteDelay is var delay && delay != _journal.WriteDelay)
        {
            _journal.WriteDelay = delay;
        }
    }

    // Packing needs room, which the checkpoint before it frees. The next round then moves what had to go to the end of the file.
    private void Defragment()
    {
        for (var round = 0; round < DefragRounds && _database.Stores.Durable.Count > 0; round++)
        {
            _database.DurableTables.Compact();
            WriteScript(isFinal: false);
        }

        _freeAfterDefrag = _database.DurableTables.FreeBytes;
    }

    private void WriteLastScript(ShutdownKind kind)
    {
        if (kind == ShutdownKind.Compact)
        {
            WriteScript(isFinal: false);
            Defragment();
        }

        if (kind == ShutdownKind.Script)
        {
            ThrowIfFailed(TryWriteScript(isFinal: true, spellsRows: true));
            _database.Stores.Durable.ForEach(store => store.Erase());
        }
        else if (_journal.LogSize == 0 && Settings.ScriptFormat != ScriptFormat.Text)
        {
            WithSnapshot((catalog, _, position) => Write(null, position, catalog.Settings.ScriptFormat, catalog, isFinal: true));
            ThrowIfFailed(_database.DurableTables.Publish(_database.Commits.LatestCatalog, isFinal: true));
        }
        else
        {
            WriteScript(isFinal: true);
        }
    }

    private void WriteScript(bool isFinal) => ThrowIfFailed(TryWriteScript(isFinal));

    // What it returns is about a TEXT table's file, and the checkpoint itself stands.
    private HsqlException? TryWriteScript(bool isFinal, bool spellsRows = false)
    {
        var started = Stopwatch.GetTimestamp();
        HsqlException? unpublished = null;
        WithSnapshot((catalog, snapshot, position) =>
        {
            var saved = catalog.Tables.Where(table => spellsRows ? table.SourceRows is not null : table.Rows.IsDurable);
            _database.DurableTables.Checkpoint(saved, snapshot, positions => Write(
                new DatabaseScript(_database, catalog, snapshot)
                {
                    Positions = positions,
                    Decision = _database.Coordinator.RecordAt(snapshot),
                },
                position,
                spellsRows ? ScriptFormat.Text : catalog.Settings.ScriptFormat,
                catalog,
                isFinal));
            AdoptImport();
            unpublished = _database.DurableTables.Publish(catalog, isFinal);
        });
        _database.Telemetry.Checkpointed(Stopwatch.GetElapsedTime(started));
        return unpublished;
    }

    private void AdoptImport()
    {
        if (_unadopted is { } import)
        {
            _database.Commits.Journal = _journal;
            import.Adopt();
            _unadopted = null;
        }
    }

    private void Write(DatabaseScript? script, long position, ScriptFormat format, Catalog catalog, bool isFinal)
    {
        using (script)
        {
            _journal.Checkpoint(new CheckpointRequest(position, script, format, catalog.Settings.Values, isFinal));
        }
    }

    // The snapshot has exactly the commits before the log position.
    private void WithSnapshot(Action<Catalog, Snapshot, long> write)
    {
        var commits = _database.Commits;
        var pin = commits.Pins.Rent();
        try
        {
            var (sequence, position) = commits.Freeze(pin);
            write(commits.CatalogAt(sequence), new Snapshot(sequence), position);
        }
        finally
        {
            commits.ReleaseSnapshot(pin);
            commits.Pins.Return(pin);
        }
    }
}
