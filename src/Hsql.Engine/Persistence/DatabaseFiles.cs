using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Transactions;
using Hsql.Journaling;
using Hsql.Sql;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Hsql.Engine.Persistence;

/// <summary>Drives a database's journal: loading, checkpoints and closing.</summary>
internal sealed partial class DatabaseFiles
{
    private readonly Database _database;
    private readonly IJournal _journal;
    private readonly ILogger? _logger;
    private readonly Lock _checkpointLock = new();

    // After a failed automatic checkpoint, the next waits for the log to grow by the limit again.
    private long _failedAtLogSize;
    private bool _isClosed;

    private DatabaseFiles(Database database, IJournal journal, ILogger? logger) =>
        (_database, _journal, _logger) = (database, journal, logger);

    private DatabaseSettings Settings => _database.Commits.LatestCatalog.Settings;

    /// <summary>Fills a new <see cref="Database"/> from its journal, if it has one, and applies the connection's properties.</summary>
    public static void Load(Database database, IJournal? journal, ConnectRequest request)
    {
        using var loader = new DatabaseLoader(database);
        journal?.Recover(loader);

        // A new database's first checkpoint stores its properties; another's log does.
        database.Commits.Journal = journal is { IsReadOnly: false, IsNew: false } ? journal : null;
        loader.SetProperties(request);
        if (journal is null)
        {
            return;
        }

        var files = database.Files =
            new DatabaseFiles(database, journal, database.Services.GetService<ILoggerFactory>()?.CreateLogger("Hsql.Engine"));
        if (!journal.IsReadOnly)
        {
            database.Commits.Journal = journal;
            if (journal.IsNew || loader.HasReadSql)
            {
                files.Checkpoint();
            }

            files.ApplyWriteDelay();
        }
    }

    /// <summary>The commit is durable by now, so nothing that fails here is the committer's error.</summary>
    public void AfterCommit(bool changedCatalog)
    {
        if (_journal.IsReadOnly || !(changedCatalog || IsLogFull()))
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
                    Checkpoint();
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
            if (_logger is not null && !_isClosed)
            {
                LogFailedCheckpoint(_logger, _database.Name, failure);
            }
        }
    }

    public void Checkpoint()
    {
        lock (_checkpointLock)
        {
            if (!_isClosed && !_journal.IsReadOnly)
            {
                WriteScript(format: null, isFinal: false);
                _failedAtLogSize = 0;
            }
        }
    }

    /// <summary>Called once commits are refused.</summary>
    public void Close(ShutdownKind kind)
    {
        lock (_checkpointLock)
        {
            _isClosed = true;
            using (_journal)
            {
                if (kind != ShutdownKind.Immediately && !_journal.IsReadOnly)
                {
                    WriteScript(kind == ShutdownKind.Script ? ScriptFormat.Text : null, isFinal: true);
                }
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The automatic checkpoint of {Database} failed. Its commits are safe in the log.")]
    private static partial void LogFailedCheckpoint(ILogger logger, string database, Exception failure);

    private bool IsLogFull() => _journal.LogSize - _failedAtLogSize > Settings.LogSizeLimit;

    private void ApplyWriteDelay()
    {
        if (Settings.WriteDelay is var delay && delay != _journal.WriteDelay)
        {
            _journal.WriteDelay = delay;
        }
    }

    private void WriteScript(ScriptFormat? format, bool isFinal)
    {
        var commits = _database.Commits;
        var pin = commits.Pins.Rent();
        try
        {
            var (sequence, position) = commits.Freeze(pin);
            var catalog = commits.CatalogAt(sequence);
            using var snapshot = new DatabaseScript(_database, catalog, new Snapshot(sequence));
            _journal.Checkpoint(
                new CheckpointRequest(position, snapshot, format ?? catalog.Settings.ScriptFormat, catalog.Settings.Values, isFinal));
        }
        finally
        {
            commits.ReleaseSnapshot(pin);
            commits.Pins.Return(pin);
        }
    }
}
