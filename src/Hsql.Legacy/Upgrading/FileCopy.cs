using Hsql.Files;
using Hsql.Wal.Files;

namespace Hsql.Legacy.Upgrading;

internal static class FileCopy
{
    private const int BlockSize = 1 << 20;

    /// <summary>Durably writes a copy of a file.</summary>
    public static void Write(IFile source, IFileSystem files, string path) =>
        Write(files, path, target => new SequentialStream(source, 0).CopyTo(new SequentialStream(target, 0), BlockSize));

    /// <summary>Durably writes a file.</summary>
    public static void Write(IFileSystem files, string path, Action<IFile> write)
    {
        // Whatever has this name may be a link.
        files.Delete(path);
        using (var target = files.Open(path, FileMode.Create, FileAccess.ReadWrite))
        {
            write(target);
            target.Sync();
        }

        files.SyncDirectory(Path.GetDirectoryName(path)!);
    }
}
