using System.Diagnostics.CodeAnalysis;
using Hsql.Files;

namespace Hsql.Journaling;

/// <summary>Opens the journals of <c>file:</c> databases, and their backups.</summary>
[Experimental("HSQL001")]
public interface IJournalProvider
{
    /// <summary>The file system that has the files at a path that <see cref="Open"/> takes.</summary>
    IFileSystem FileSystemOf(string path);

    /// <summary>The same provider on another file system.</summary>
    IJournalProvider In(IFileSystem files);

    /// <summary>Locks a database's files and reads its properties. It creates nothing but the lock.</summary>
    /// <param name="path">The full path of the files without an extension, or <c>res:</c> and the name of embedded ones.</param>
    /// <param name="mustExist">Whether a missing database is an error.</param>
    /// <param name="readOnly">
    /// Whether no file may change. The properties <c>readonly</c> and <c>hsqldb.files_readonly</c> also say so.
    /// </param>
    IJournal Open(string path, bool mustExist, bool readOnly);

    /// <summary>Claims a name that has no database, for one that is filled before its first checkpoint.</summary>
    /// <remarks>Until that checkpoint, disposal removes the files, and what a crash leaves is refused by <see cref="Open"/>.</remarks>
    IJournal OpenForRestore(string path);

    /// <summary>Whether a database that is not just being created, or some other program, has the name's properties file.</summary>
    bool Exists(string path);

    /// <summary>Deletes the files of a database that nobody has open, with the backup beside them. A crash leaves all or none.</summary>
    void Delete(string path);

    /// <summary>Durably writes a backup. It replaces an earlier one atomically, and refuses to replace any other file.</summary>
    void WriteBackup(string path, IDatabaseImage image);

    /// <summary>Opens a backup. Damage is found as it is read.</summary>
    IDatabaseImage OpenBackup(string path);

    /// <summary>Opens whatever is left of a database, or a backup, without changing or creating a file.</summary>
    /// <param name="path">The full path of the backup, or of the database's files without an extension.</param>
    /// <param name="fault">Takes a description of each fault that the target is not told of, now and while the files are read.</param>
    IDamagedFiles OpenDamaged(string path, Action<string> fault);
}

/// <summary>What makes one database durable. Disposing it releases the files as they are, like a crash.</summary>
/// <remarks>After a failed write or sync of the log, every later commit and checkpoint fails.</remarks>
[Experimental("HSQL001")]
public interface IJournal : IDisposable
{
    /// <summary>The user's entries in the <c>.properties</c> file, as they were at opening.</summary>
    IReadOnlyDictionary<string, string> Properties { get; }

    /// <summary>The file system that the database's files are in.</summary>
    IFileSystem FileSystem { get; }

    /// <summary>Whether the database has no files yet. Its first checkpoint creates them.</summary>
    bool IsNew { get; }

    /// <summary>Whether the database was not shut down when it was last open.</summary>
    bool WasLeftOpen { get; }

    /// <summary>Whether the files must not change, so that nothing may be appended or checkpointed.</summary>
    bool IsReadOnly { get; }

    /// <summary>The bytes logged since the last checkpoint.</summary>
    long LogSize { get; }

    /// <summary>How long a commit may stay unsynced. Setting it syncs the log.</summary>
    TimeSpan WriteDelay { get; set; }

    /// <summary>Gives the script, then each whole commit of the log, to an empty database. Called once, before any other method.</summary>
    void Recover(IScriptTarget target);

    /// <summary>Hands one commit to the operating system. Calls do not overlap each other or <see cref="BeginCheckpoint"/>.</summary>
    /// <returns>The position after the commit. If it throws, recovery will not see the commit.</returns>
    long Append(IChangeSource commit);

    /// <summary>
    /// Returns once everything up to a position is synced, or at once under a write delay. Concurrent callers share syncs.
    /// </summary>
    void WaitUntilDurable(long position);

    /// <summary>Returns once everything up to a position is synced, also under a write delay.</summary>
    void Sync(long position);

    /// <inheritdoc cref="WaitUntilDurable"/>
    ValueTask WaitUntilDurableAsync(long position);

    /// <summary>Syncs the log and returns its end: the position that the coming checkpoint's snapshot covers.</summary>
    long BeginCheckpoint();

    /// <summary>Replaces the script, and drops the log up to the snapshot. Commits go on meanwhile; checkpoints do not overlap.</summary>
    void Checkpoint(in CheckpointRequest request);
}

/// <summary>What a checkpoint writes.</summary>
/// <param name="Position">What <see cref="IJournal.BeginCheckpoint"/> returned.</param>
/// <param name="Snapshot">
/// The database with exactly the commits before that position. Null keeps the script, where the log is empty.
/// </param>
/// <param name="Format">The format of the script.</param>
/// <param name="Properties">The user's entries for the <c>.properties</c> file.</param>
/// <param name="IsFinal">
/// Whether the database is shutting down: nothing was or will be appended after the position, and no log remains.
/// </param>
[Experimental("HSQL001")]
public readonly record struct CheckpointRequest(
    long Position, IScriptSource? Snapshot, ScriptFormat Format, IReadOnlyDictionary<string, string> Properties, bool IsFinal);
