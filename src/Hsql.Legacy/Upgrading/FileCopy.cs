using Hsql.Files;
using Hsql.Wal.Files;

namespace Hsql.Legacy.Upgrading;

internal static class FileCopy
{
    private const int BlockSize = 1 << 20;

    /// <summary>Durably writes a copy of a file.</summary>
    public static void Write(IFile source, IFileSystem files, string path, string model) =>
        Write(files, path, model, target => new SequentialStream(source, 0).CopyTo(new SequentialStream(target, 0), BlockSize));

    /// <summary>Durably writes a file, as private as <paramref name="model"/> is.</summary>
    public static void Write(IFileSystem files, string path, string model, Action<IFile> write)
    {
        // Whatever has this name may be a link.
        files.Delete(path);
        using (var target = files.Open(path, FileMode.Create, FileAccess.ReadWrite))
        {
            files.CopyPermissions(model, path);
            write(target);
            target.Sync();
        }

        files.SyncDirectory(Path.GetDirectoryName(path)!);
    }
}
