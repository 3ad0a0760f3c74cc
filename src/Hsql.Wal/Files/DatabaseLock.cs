using Hsql.Ado;

namespace Hsql.Wal.Files;

/// <summary>Admits one writer, or any number of readers.</summary>
/// <remarks>
/// A writer holds the lock file. A reader may create nothing, so it holds the properties file, shared. Each takes its own lock before it
/// tests the other's, so of two racers at least one gives way.
/// </remarks>
internal static class DatabaseLock
{
    private const int Attempts = 5;
    private const int PauseMilliseconds = 10;

    public static IDisposable ForWriting(DatabaseFiles files) => Confirm(TakeLockFile(files, shared: false), () =>
    {
        if (files.Exists(files.Properties))
        {
            LockProperties(files, shared: false).Dispose();
        }
    });

    // The first test keeps a writer that is closing from replacing the properties file under the reader's lock.
    public static IDisposable ForReading(DatabaseFiles files)
    {
        TakeLockFile(files, shared: true).Dispose();
        return Confirm(LockProperties(files, shared: true), () => TakeLockFile(files, shared: true).Dispose());
    }

    private static IDisposable TakeLockFile(DatabaseFiles files, bool shared) => files.TryLock(files.Lock, shared) ?? throw InUse(files);

    // Whoever reads the file to see whose it is also holds it, for a moment.
    private static IDisposable LockProperties(DatabaseFiles files, bool shared)
    {
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            if (files.TryLock(files.Properties, shared) is { } held)
            {
                return held;
            }

            Thread.Sleep(PauseMilliseconds);
        }

        throw InUse(files);
    }

    private static IDisposable Confirm(IDisposable held, Action test)
    {
        try
        {
            test();
            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    private static HsqlException InUse(DatabaseFiles files) =>
        SqlError.DatabaseInUse.With($"The database '{files.Name}' is in use by another process or engine.");
}
