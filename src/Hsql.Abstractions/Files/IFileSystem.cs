using System.Diagnostics.CodeAnalysis;

namespace Hsql.Files;

/// <summary>All access to a database's files, so that a test can cut the power. Failures are <see cref="IOException"/>s.</summary>
[Experimental("HSQL001")]
public interface IFileSystem
{
    /// <summary>Whether the file exists.</summary>
    bool Exists(string path);

    /// <summary>What tells one version of a file from the next without reading it, or null if the file does not exist.</summary>
    FileStamp? GetStamp(string path);

    /// <summary>The paths of the files in a folder whose names start with <paramref name="prefix"/>.</summary>
    IEnumerable<string> List(string folder, string prefix);

    /// <summary>The full path with every link followed, as far as it exists.</summary>
    string ResolveLinks(string path) => path;

    /// <summary>Whether the path is taken by a folder, a pipe or a device.</summary>
    bool IsSpecial(string path) => false;

    /// <summary>Opens a file. Creating one also creates its folders.</summary>
    IFile Open(string path, FileMode mode, FileAccess access);

    /// <summary>Renames a file atomically, replacing any file of the new name. Either may be open.</summary>
    void Move(string path, string newPath);

    /// <summary>Deletes a file if it exists.</summary>
    void Delete(string path);

    /// <summary>Deletes a folder if it exists and holds nothing.</summary>
    void DeleteEmptyFolder(string path)
    {
    }

    /// <summary>Opens a new file to those who may use <paramref name="model"/>, if that exists, and besides only to its owner.</summary>
    void CopyPermissions(string model, string path)
    {
    }

    /// <summary>Makes the creations, renames and deletions in a folder durable.</summary>
    void SyncDirectory(string path);

    /// <summary>Takes a lock that ends with its disposal or with the process. Returns null where another holder excludes it.</summary>
    /// <param name="path">The lock file.</param>
    /// <param name="shared">Whether other shared holders are allowed. A shared lock creates no file.</param>
    IDisposable? TryLock(string path, bool shared);
}
