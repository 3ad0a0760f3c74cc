using Hsql.Engine.Persistence;
using Hsql.Engine.Sessions;
using Hsql.Engine.Transactions;
using Hsql.Files;
using Hsql.Journaling;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Engine.Maintenance;

/// <summary>BACKUP DATABASE, and the opening of what it wrote.</summary>
internal static class Backups
{
    private const string Extension = ".backup";

    /// <summary>Writes the last commit's snapshot. It does not touch the log, so it also works once that has failed.</summary>
    public static void Write(Session session, string? path, Interrupt interrupt)
    {
        var database = session.Database;
        var target = path is not null ? session.ResolveFile(Checked(path))
            : database.Files is not null && !database.Name.StartsWith(ConnectRequest.ResourceScheme, StringComparison.Ordinal)
                ? database.Name + Extension
            : throw SqlError.InvalidArgument.With($"The database {database.Name} has no folder, so BACKUP DATABASE needs TO 'file'.");
        if (database is { Import: not null, Files: not { IsWritable: true } } && FolderGuard.OwnerOf(target) == database.Name)
        {
            throw SqlError.InvalidArgument.With($"HSQLDB uses the name '{target}'. Give another, with BACKUP DATABASE TO 'file'.");
        }

        var commits = database.Commits;
        lock (database.BackupLock)
        {
            var pin = commits.Pins.Rent();
            try
            {
                var sequence = commits.TakeSnapshot(pin);
                using var image = new DatabaseScript(database, commits.CatalogAt(sequence).Disowning(), new Snapshot(sequence), interrupt);
                Provider(database.Services).WriteBackup(target, image);
            }
            finally
            {
                commits.ReleaseSnapshot(pin);
                commits.Pins.Return(pin);
            }
        }
    }

    public static IDatabaseImage Open(IServiceProvider services, string path) =>
        Provider(services).OpenBackup(Path.GetFullPath(Checked(path)));

    private static string Checked(string path) => Path.GetFileName(path).Trim() is "" or "." or ".." || path.Contains('\0')
        ? throw SqlError.InvalidArgument.With($"'{path}' is not the name of a backup file.")
        : path;

    public static IJournalProvider Provider(IServiceProvider services) => services.GetService<IJournalProvider>()
        ?? throw SqlError.PackageMissing.With("Backups and checks need the package Hsql, or the package Hsql.Wal and a call of AddWal().");
}
