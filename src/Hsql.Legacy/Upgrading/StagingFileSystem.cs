using Hsql.Files;

namespace Hsql.Legacy.Upgrading;

/// <summary>
/// Keeps one database's own files in the temporary folder, and hides those of the same names, until <see cref="Adopt"/>.
/// Every other file is the real one.
/// </summary>
internal sealed class StagingFileSystem(IFileSystem real, string database) : IFileSystem, IDisposable
{
    private readonly Lock _gate = new();
    private readonly Dictionary<string, StagedContents> _files = [];
    private readonly HashSet<StagedFile> _handles = [];
    private volatile bool _isAdopted;

    public bool Exists(string path) => Choose(path, () => _files.ContainsKey(path), () => real.Exists(path));

    public FileStamp? GetStamp(string path) => Choose(
        path, () => _files.TryGetValue(path, out var contents) ? new FileStamp(contents.File.Length, 0) : null, () => real.GetStamp(path));

    public IEnumerable<string> List(string folder, string prefix)
    {
        lock (_gate)
        {
            return
            [
                .. real.List(folder, prefix).Where(path => !IsStaged(path)),
                .. _files.Keys.Where(path =>
                    Path.GetDirectoryName(path) == folder && Path.GetFileName(path).StartsWith(prefix, StringComparison.Ordinal)),
            ];
        }
    }

    public string ResolveLinks(string path) => real.ResolveLinks(path);

    public bool IsSpecial(string path) => real.IsSpecial(path);

    public IFile Open(string path, FileMode mode, FileAccess access) =>
        Choose(path, () => OpenStaged(path, mode), () => real.Open(path, mode, access));

    public void Move(string path, string newPath) => Choose(path, () => MoveStaged(path, newPath), () => real.Move(path, newPath));

    public void Delete(string path) => Choose(path, () => DeleteStaged(path), () => real.Delete(path));

    public void DeleteEmptyFolder(string path) => real.DeleteEmptyFolder(path);

    // A staged file gets its permissions when it is adopted.
    public void CopyPermissions(string model, string path) => Choose(path, () => { }, () => real.CopyPermissions(model, path));

    public void SyncDirectory(string path)
    {
        if (_isAdopted)
        {
            real.SyncDirectory(path);
        }
    }

    // The upgrade takes the real lock, and keeps it.
    public IDisposable? TryLock(string path, bool shared) => Choose(path, () => Stream.Null, () => real.TryLock(path, shared));

    /// <summary>Makes the staged files real. Nothing reads or writes them meanwhile, and their open handles stay valid.</summary>
    /// <param name="draftOf">Where to write the copy of a file.</param>
    /// <param name="publish">Gives the copies their names.</param>
    public void Adopt(Func<string, string> draftOf, Action publish)
    {
        lock (_gate)
        {
            Dictionary<StagedFile, IFile> successors = [];
            try
            {
                foreach (var (path, contents) in _files)
                {
                    FileCopy.Write(contents.File, real, draftOf(path), real.Exists(path) ? path : database + ".script");
                    foreach (var handle in _handles.Where(handle => handle.Contents == contents))
                    {
                        successors[handle] = real.Open(draftOf(path), FileMode.Open, FileAccess.ReadWrite);
                    }
                }

                publish();
            }
            catch
            {
                successors.Values.ToList().ForEach(file => file.Dispose());
                throw;
            }

            successors.ToList().ForEach(pair => pair.Key.SwitchTo(pair.Value));
            _isAdopted = true;
            Dispose();
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _files.Keys.ToList().ForEach(DeleteStaged);
        }
    }

    // The draft of a TEXT source is in that source's folder.
    private bool IsStaged(string path) => !_isAdopted && FolderGuard.OwnerOf(path) is { } owner && (owner == database
        || Path.GetFileName(path).StartsWith(Path.GetFileName(database) + FolderGuard.TextInfix, StringComparison.Ordinal));

    private T Choose<T>(string path, Func<T> staged, Func<T> other)
    {
        if (IsStaged(path))
        {
            lock (_gate)
            {
                if (!_isAdopted)
                {
                    return staged();
                }
            }
        }

        return other();
    }

    private void Choose(string path, Action staged, Action other) => Choose(path, () => Run(staged), () => Run(other));

    private static bool Run(Action action)
    {
        action();
        return true;
    }

    private StagedFile OpenStaged(string path, FileMode mode)
    {
        if (!_files.TryGetValue(path, out var contents))
        {
            contents = _files[path] = mode is FileMode.Open or FileMode.Truncate ? throw Missing(path) : new();
        }
        else if (mode is FileMode.Create or FileMode.Truncate)
        {
            contents.File.Length = 0;
        }

        var handle = new StagedFile(contents.Share(), _gate, closed => _handles.Remove(closed));
        _handles.Add(handle);
        return handle;
    }

    private void MoveStaged(string path, string newPath)
    {
        if (!IsStaged(newPath))
        {
            throw new IOException($"'{newPath}' cannot change before the database is upgraded.");
        }

        var contents = _files.Remove(path, out var found) ? found : throw Missing(path);
        DeleteStaged(newPath);
        _files[newPath] = contents;
    }

    private void DeleteStaged(string path)
    {
        if (_files.Remove(path, out var contents))
        {
            contents.Release();
        }
    }

    private static FileNotFoundException Missing(string path) => new($"The file '{path}' does not exist.");
}
