using Hsql.Files;
using Hsql.Journaling;
using Hsql.Wal.Files;
using Hsql.Wal.Settings;
using Microsoft.Extensions.Logging;

namespace Hsql.Wal;

/// <summary>Decides whose the files at a path are, and locks them.</summary>
internal sealed class JournalProvider(IFileSystem fileSystem, TimeProvider time, ILogger logger) : IJournalProvider
{
    public IJournal Open(string path, bool mustExist, bool readOnly)
    {
        // The first look is without the lock, so that files that are refused are not touched, not even by a lock file beside them.
        var files = new DatabaseFiles(fileSystem, path);
        readOnly |= Inspect(files, mustExist || readOnly)?.IsReadOnly ?? false;
        var fileLock = Lock(files, readOnly);
        try
        {
            return new Journal(files, fileLock, Inspect(files, mustExist || readOnly), readOnly, time, logger);
        }
        catch
        {
            fileLock.Dispose();
            throw;
        }
    }

    // Returns null where there are no files yet.
    private static PropertiesFile? Inspect(DatabaseFiles files, bool mustExist)
    {
        // Creation writes the properties first. Looking for them last keeps another process's creation from seeming foreign.
        var other = Array.Find([files.Script, files.Log], files.Exists);
        var properties = PropertiesFile.Read(files);
        if (mustExist && properties is null or { Modified: Modified.New })
        {
            throw SqlError.DatabaseNotFound.With($"The database '{files.Name}' does not exist.");
        }

        return properties is not null || other is null ? properties : throw SqlError.FileFailure.With(
            $"The file '{other}' exists, but '{files.Properties}' does not. If it is part of a database, put the missing file back; " +
            "if it is another program's, move it or give the database another name.");
    }

    private static IDisposable Lock(DatabaseFiles files, bool shared) => files.TryLock(shared)
        ?? throw SqlError.DatabaseInUse.With($"The database '{files.Name}' is in use by another process or engine.");
}
