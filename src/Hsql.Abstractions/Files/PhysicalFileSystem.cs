using System.Diagnostics.CodeAnalysis;
using Microsoft.Win32.SafeHandles;

namespace Hsql.Files;

/// <summary>The operating system's files.</summary>
[Experimental("HSQL001")]
public sealed class PhysicalFileSystem : IFileSystem
{
    private const int OpenAttempts = 10;

    /// <inheritdoc/>
    public bool Exists(string path) => File.Exists(path);

    /// <inheritdoc/>
    public FileStamp? GetStamp(string path) =>
        new FileInfo(path) is { Exists: true } file ? new FileStamp(file.Length, file.LastWriteTimeUtc.Ticks) : null;

    /// <inheritdoc/>
    public IEnumerable<string> List(string folder, string prefix) => Directory.Exists(folder)
        ? Array.FindAll(Directory.GetFiles(folder), path => Path.GetFileName(path).StartsWith(prefix, StringComparison.Ordinal))
        : [];

    /// <inheritdoc/>
    public string ResolveLinks(string path) => Links.Resolve(path);

    /// <inheritdoc/>
    public bool IsSpecial(string path) => Directory.Exists(path)
        || (!OperatingSystem.IsWindows() && GetStamp(path) is { Length: 0 }
            && (Path.GetDirectoryName(path) == "/dev" || !Libc.CanSeek(path)));

    /// <inheritdoc/>
    public IFile Open(string path, FileMode mode, FileAccess access)
    {
        if (mode is not (FileMode.Open or FileMode.Truncate))
        {
            CreateFolderOf(path);
        }

        // A writer that is testing for readers has the properties file to itself for a moment.
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return new PhysicalFile(File.OpenHandle(path, mode, access, FileShare.ReadWrite | FileShare.Delete));
            }
            catch (IOException e) when (e.HResult == SharingViolation() && attempt < OpenAttempts)
            {
                Thread.Sleep(attempt);
            }
        }
    }

    /// <inheritdoc/>
    public void Move(string path, string newPath)
    {
        // A file that its owner made private stays private when a checkpoint replaces it.
        if (!OperatingSystem.IsWindows() && File.Exists(newPath)
            && File.GetUnixFileMode(newPath) is var mode && mode != File.GetUnixFileMode(path))
        {
            File.SetUnixFileMode(path, mode);
        }

        File.Move(path, newPath, overwrite: true);
    }

    /// <inheritdoc/>
    public void Delete(string path)
    {
        if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    /// <inheritdoc/>
    public void DeleteEmptyFolder(string path)
    {
        if (new DirectoryInfo(path) is { Exists: true, LinkTarget: null } folder && !folder.EnumerateFileSystemInfos().Any())
        {
            folder.Delete();
        }
    }

    /// <inheritdoc/>
    public void CopyPermissions(string model, string path)
    {
        // Some file systems have one mode for all files, and refuse to set any.
        if (!OperatingSystem.IsWindows() && File.Exists(model)
            && (File.GetUnixFileMode(model) | UnixFileMode.UserRead | UnixFileMode.UserWrite) is var mode
            && mode != File.GetUnixFileMode(path))
        {
            File.SetUnixFileMode(path, mode);
        }
    }

    /// <inheritdoc/>
    public void SyncDirectory(string path)
    {
        // Windows has no such call; NTFS journals changes to folders in order.
        if (!OperatingSystem.IsWindows())
        {
            Libc.SyncDirectory(path);
        }
    }

    /// <inheritdoc/>
    public IDisposable? TryLock(string path, bool shared)
    {
        try
        {
            if (shared)
            {
                return File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.Read);
            }

            // Our lock file is empty; one with contents has another use, and stays.
            CreateFolderOf(path);
            if (new FileInfo(path) is { Exists: true, Length: > 0 })
            {
                return File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None);
            }

            // With DeleteOnClose .NET checks, once it has the lock, that the last holder has not deleted the file meanwhile.
            return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
        }
        catch (IOException e) when (shared && e is FileNotFoundException or DirectoryNotFoundException)
        {
            return new SafeFileHandle();
        }
        catch (IOException e) when (e.HResult == SharingViolation())
        {
            return null;
        }
    }

    // ERROR_SHARING_VIOLATION, or the system's number for EWOULDBLOCK.
    private static int SharingViolation() =>
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() || OperatingSystem.IsAndroid() ? 11 : 35;

    private void CreateFolderOf(string path)
    {
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is { } folder && !Directory.Exists(folder))
        {
            CreateFolderOf(folder);
            Directory.CreateDirectory(folder);
            SyncDirectory(Path.GetDirectoryName(folder) ?? folder);
        }
    }
}
