using Hsql.Ado;
using Hsql.Files;
using Microsoft.Extensions.Logging;

namespace Hsql.Legacy.Upgrading;

/// <summary>Replaces HSQLDB's files by the staged ones. docs/legacy.md argues each step.</summary>
internal sealed class Upgrade(IFileSystem files, string database, Originals originals, ILogger logger) : IDisposable
{
    private readonly List<IDisposable> _locks = [];

    // Once the mark may have been written, only an opening can tell which files are the database.
    private HsqlException? _failure;

    public StagingFileSystem Staging { get; } = new(files, database);

    private string Home => Path.GetDirectoryName(database)!;

    /// <param name="textSources">The files of TEXT tables. They stay in use, so the originals get copies.</param>
    public void Run(IReadOnlyList<string> textSources)
    {
        if (_failure is not null)
        {
            throw _failure.Error.With(_failure.Message, _failure);
        }

        List<string> written = [];
        var isCommitting = false;
        try
        {
            Lock();
            var mark = ChooseFolder();
            UpgradeMark.Drafted.ToList().ForEach(extension => files.Delete(database + extension + UpgradeMark.DraftSuffix));
            Staging.Adopt(path => Note(DraftOf(path)), () =>
            {
                KeepCopies(mark, textSources, Note);
                var properties = database + Originals.Properties;
                mark.WriteDraft(files, Note(properties + ".new"));
                isCommitting = true;
                files.Move(properties + ".new", properties);
                mark.Finish(files);
            });
            UpgradeLog.Upgraded(logger, database, mark.Folder);
        }
        catch (Exception e) when (isCommitting)
        {
            throw _failure = SqlError.FileFailure.With($"The upgrade of '{database}' failed, so it must be reopened: {e.Message}", e);
        }
        catch (Exception e) when (e is HsqlException || FileFaults.IsFailure(e))
        {
            Discard(written);
            Unlock();
            throw (e as HsqlException)?.Error.With(e.Message, e) ?? SqlError.FileFailure.With(
                $"Writing to '{database}' needs an upgrade from HSQLDB's format, which failed and changed nothing: {e.Message}", e);
        }

        string Note(string path)
        {
            written.Add(path);
            return path;
        }
    }

    /// <summary>Deletes HSQLDB's files, but for those that a TEXT table has. The properties go last, since they mark the rest.</summary>
    public void EraseOriginals(IReadOnlyList<string> textSources)
    {
        try
        {
            Lock();
            var paths = Originals.Extensions.Append(Originals.Properties).Select(extension => database + extension);
            paths.Where(path => !textSources.Contains(files.ResolveLinks(path))).ToList().ForEach(files.Delete);
            files.SyncDirectory(Home);
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("delete", database, e);
        }
        finally
        {
            Unlock();
        }
    }

    public void Dispose()
    {
        Staging.Dispose();
        Unlock();
    }

    // A side file of a TEXT table has a name that HSQLDB does not use.
    private string DraftOf(string path) =>
        UpgradeMark.Drafted.Any(extension => path == database + extension) ? path + UpgradeMark.DraftSuffix : path;

    private void Lock()
    {
        originals.WaitUntilUnused();
        TakeLock();
        originals.ThrowIfChanged();

        // HSQLDB's own lock file would stay for ever. It remains held, so a racer that has opened it cannot get it either.
        if (files.GetStamp(originals.LockFile) is { Length: > 0 })
        {
            files.Delete(originals.LockFile);
            TakeLock();
        }
    }

    private void TakeLock() => _locks.Add(files.TryLock(originals.LockFile, shared: false) ?? throw originals.InUse());

    private void Unlock()
    {
        _locks.ForEach(held => held.Dispose());
        _locks.Clear();
    }

    // A folder with no original in it is what an upgrade left before its mark, and is used again.
    private UpgradeMark ChooseFolder() => Enumerable.InfiniteSequence(1, 1)
        .Select(number => new UpgradeMark(database, number))
        .First(mark => !files.Exists(mark.Folder) && !Originals.Extensions.Any(extension => files.Exists(mark.Kept(extension)))
            && FolderGuard.Contains(files, Home, files.ResolveLinks(mark.Folder)));

    private void KeepCopies(UpgradeMark mark, IReadOnlyList<string> textSources, Func<string, string> note)
    {
        // Writing a file also makes the folder, which the renames need.
        var properties = database + Originals.Properties;
        FileCopy.Write(files, note(mark.Kept(Originals.Properties)), properties, _ => { });
        files.Delete(mark.Kept(Originals.Properties));
        var home = files.ResolveLinks(Home);
        var copies = textSources.Where(source => FolderGuard.Contains(files, home, source))
            .Select(source => (Path: source, Copy: Path.Combine(mark.Folder, Path.GetRelativePath(home, source))))
            .Where(source => FolderGuard.Contains(files, mark.Folder, files.ResolveLinks(source.Copy)))
            .Append((Path: properties, Copy: mark.Kept(Originals.Properties)));
        foreach (var (path, copy) in copies.Where(source => files.Exists(source.Path)))
        {
            using var source = files.Open(path, FileMode.Open, FileAccess.Read);
            FileCopy.Write(source, files, note(copy), path);
        }
    }

    private void Discard(List<string> written)
    {
        var kept = new UpgradeMark(database, 1).Folder;
        foreach (var path in written)
        {
            try
            {
                files.Delete(path);
                for (var folder = Path.GetDirectoryName(path)!; folder.StartsWith(kept, StringComparison.Ordinal);)
                {
                    files.DeleteEmptyFolder(folder);
                    folder = Path.GetDirectoryName(folder)!;
                }
            }
            catch (Exception e) when (FileFaults.IsFailure(e))
            {
                // It takes room, and the next upgrade replaces it.
            }
        }
    }
}
