using System.Collections.ObjectModel;
using Hsql.Ado;
using Hsql.Files;
using Hsql.Journaling;
using Hsql.Wal.Backups;
using Hsql.Wal.Files;
using Hsql.Wal.Resources;
using Hsql.Wal.Salvage;
using Hsql.Wal.Settings;
using Microsoft.Extensions.Logging;

namespace Hsql.Wal;

/// <summary>Decides whose the files at a path are, and locks them.</summary>
/// <remarks>The first look is without the lock, so that files that are refused are not touched, not even by a lock file.</remarks>
internal sealed class JournalProvider(IFileSystem fileSystem, TimeProvider time, ILogger logger) : IJournalProvider
{
    public IFileSystem FileSystemOf(string path) =>
        path.StartsWith(ResourceFileSystem.Scheme, StringComparison.Ordinal) ? ResourceFileSystem.Find(path) : fileSystem;

    public IJournalProvider In(IFileSystem files) => new JournalProvider(files, time, logger);

    public IJournal Open(string path, bool mustExist, bool readOnly)
    {
        var files = FilesAt(path);
        readOnly |= files.FileSystem is ResourceFileSystem;
        readOnly |= InspectForOpening(files, mustExist || readOnly)?.IsReadOnly ?? false;
        return Holding(
            readOnly ? DatabaseLock.ForReading(files) : DatabaseLock.ForWriting(files),
            held => new Journal(files, held, InspectForOpening(files, mustExist || readOnly), readOnly, time, logger));
    }

    public IJournal OpenForRestore(string path)
    {
        var files = FilesAt(path);
        InspectForRestore(files);
        return Holding(
            DatabaseLock.ForWriting(files),
            held => new Journal(files, held, InspectForRestore(files), false, time, logger) { IsRestoring = true });
    }

    public bool Exists(string path)
    {
        var files = FilesAt(path);
        try
        {
            return PropertiesFile.Read(files) is { Modified: not Modified.New };
        }
        catch (HsqlException)
        {
            // Opening it says what is wrong with it.
            return files.Exists(files.Properties);
        }
    }

    public void Delete(string path)
    {
        var files = FilesAt(path);
        using var held = DatabaseLock.ForWriting(files);
        if (PropertiesFile.Read(files) is null)
        {
            return;
        }

        // From here on the other files count as empty, and the properties, which go last, mark them as ours.
        new PropertiesFile(Modified.New, ReadOnlyDictionary<string, string>.Empty).Write(files);
        BackupFile.Delete(fileSystem, path + ".backup");
        foreach (var file in (string[])[files.Script, files.Log, files.Data])
        {
            files.DiscardDraft(file);
            files.Delete(file);
        }

        files.SyncFolder();
        files.Delete(files.Properties);
        files.SyncFolder();
    }

    public void WriteBackup(string path, IDatabaseImage image) => BackupFile.Write(fileSystem, path, image);

    public IDatabaseImage OpenBackup(string path) => BackupFile.Open(fileSystem, path);

    public IDamagedFiles OpenDamaged(string path, Action<string> fault)
    {
        var files = FilesAt(path);
        if (files.IsNameOfDatabaseFile(path))
        {
            throw SqlError.InvalidArgument.With($"'{path}' is one of a database's files. Name the database, without the extension.");
        }

        return files.Exists(path) && !Array.Exists([files.Properties, files.Script, files.Log], files.Exists)
            ? new DamagedBackup(files, fault)
            : Holding(DatabaseLock.ForReading(files), held => new DamagedDatabase(files, held, fault));
    }

    private DatabaseFiles FilesAt(string path) => new(FileSystemOf(path), path);

    private static PropertiesFile? InspectForOpening(DatabaseFiles files, bool mustExist) => Inspect(files, mustExist) switch
    {
        { Modified: Modified.Restoring } => throw SqlError.DatabaseNotFound.With(
            $"The restore of the database '{files.Name}' has not finished. Restore it again, or delete its files."),
        var properties => properties,
    };

    private static PropertiesFile? InspectForRestore(DatabaseFiles files) => Inspect(files, mustExist: false) switch
    {
        { IsUnfinished: false } => throw SqlError.FileFailure.With($"The database '{files.Name}' already exists, and is not overwritten."),
        var properties => properties,
    };

    // Returns null where there are no files yet.
    private static PropertiesFile? Inspect(DatabaseFiles files, bool mustExist)
    {
        // Creation writes the properties first. Looking for them last keeps another process's creation from seeming foreign.
        var other = Array.Find([files.Script, files.Log, files.Data], files.Exists);
        var properties = PropertiesFile.Read(files);
        if (mustExist && properties is null or { Modified: Modified.New })
        {
            throw SqlError.DatabaseNotFound.With($"The database '{files.Name}' does not exist.");
        }

        return properties is not null || other is null ? properties : throw SqlError.FileFailure.With(
            $"The file '{other}' exists, but '{files.Properties}' does not. If it is part of a database, put the missing file back; " +
            "if it is another program's, move it or give the database another name.");
    }

    private static T Holding<T>(IDisposable held, Func<IDisposable, T> open)
    {
        try
        {
            return open(held);
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }
}
