using Hsql.Files;

namespace Hsql.Wal.Files;

/// <summary>The names of one database's files, and operations on them whose failures are SQL errors.</summary>
internal sealed class DatabaseFiles(IFileSystem system, string name)
{
    public IFileSystem FileSystem => system;

    public string DraftSuffix { get; init; } = ".new";

    public string Name { get; } = name;

    public string Properties { get; } = name + ".properties";

    public string Script { get; } = name + ".script";

    public string Log { get; } = name + ".log";

    public string Data { get; } = name + ".data";

    public string Lock { get; } = name + ".lck";

    public bool Exists(string path) => Guard("find", path, () => system.Exists(path));

    /// <summary>Whether a database that exists has, or may come to have, a file of this name that is not its backup.</summary>
    public bool IsNameOfDatabaseFile(string path) =>
        Path.GetExtension(path) != ".backup" && Guard("find", path, () => FolderGuard.BelongsToDatabase(system, path));

    public NamedFile Open(string path, FileAccess access) =>
        Exists(path) ? Open(path, FileMode.Open, access) : throw FileErrors.Missing(path);

    /// <summary>Creates the file that will replace <paramref name="path"/>. It is as private as that, or else as the script.</summary>
    public NamedFile CreateDraft(string path)
    {
        var draft = Open(path + DraftSuffix, FileMode.Create, FileAccess.ReadWrite);
        try
        {
            Guard("protect", draft.Path, () => system.CopyPermissions(system.Exists(path) ? path : Script, draft.Path));
            return draft;
        }
        catch
        {
            draft.Dispose();
            throw;
        }
    }

    /// <summary>Durably puts a synced draft in place of <paramref name="path"/>.</summary>
    public void Publish(string path)
    {
        Guard("replace", path, () => system.Move(path + DraftSuffix, path));
        SyncFolder();
    }

    public void DiscardDraft(string path) => FileErrors.BestEffort(() => Delete(path + DraftSuffix));

    /// <summary>Replaces a file so that a crash leaves either all of the old contents or all of the new.</summary>
    public void Replace(string path, Action<NamedFile> write)
    {
        try
        {
            using (var draft = CreateDraft(path))
            {
                write(draft);
                draft.Sync();
            }

            Publish(path);
        }
        catch
        {
            DiscardDraft(path);
            throw;
        }
    }

    public void Delete(string path) => Guard("delete", path, () => system.Delete(path));

    public void SyncFolder() => Guard("sync the folder of", Name, () => system.SyncDirectory(Path.GetDirectoryName(Properties)!));

    public IDisposable? TryLock(string path, bool shared) => Guard("lock", path, () => system.TryLock(path, shared));

    private static void Guard(string action, string path, Action call) => Guard(action, path, () =>
    {
        call();
        return true;
    });

    private static T Guard<T>(string action, string path, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed(action, path, e);
        }
    }

    private NamedFile Open(string path, FileMode mode, FileAccess access) =>
        new(Guard("open", path, () => system.Open(path, mode, access)), path);
}
