using Hsql.Files;
using Microsoft.Win32.SafeHandles;

namespace Hsql.Wal.Files;

/// <summary>The operating system's files.</summary>
internal sealed class PhysicalFileSystem : IFileSystem
{
    public bool Exists(string path) => File.Exists(path);

    public IFile Open(string path, FileMode mode, FileAccess access)
    {
        if (mode is not (FileMode.Open or FileMode.Truncate))
        {
            CreateFolderOf(path);
        }

        return new PhysicalFile(File.OpenHandle(path, mode, access, FileShare.ReadWrite | FileShare.Delete));
    }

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

    public void Delete(string path)
    {
        if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    public void SyncDirectory(string path)
    {
        // Windows has no such call; NTFS journals changes to folders in order.
        if (!OperatingSystem.IsWindows())
        {
            Libc.SyncDirectory(path);
        }
    }

    public IDisposable? TryLock(string path, bool shared)
    {
        try
        {
            if (shared)
            {
                return File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.Read);
            }

            // Our lock file is empty; one with contents is someone else's, and stays.
            CreateFolderOf(path);
            var options = new FileInfo(path) is { Exists: true, Length: > 0 } ? FileOptions.None : FileOptions.DeleteOnClose;

            // With DeleteOnClose .NET checks, once it has the lock, that the last holder has not deleted the file meanwhile.
            return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, options);
        }
        catch (FileNotFoundException) when (shared)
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
