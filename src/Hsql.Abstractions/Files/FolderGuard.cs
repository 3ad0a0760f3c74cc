using System.Diagnostics.CodeAnalysis;

namespace Hsql.Files;

/// <summary>Decides which files SQL may name.</summary>
[Experimental("HSQL001")]
public static class FolderGuard
{
    /// <summary>What follows a database's name in the names of the files that its TEXT tables keep for themselves.</summary>
    public const string TextInfix = ".text-";

    private static readonly string[] Extensions = [".properties", ".script", ".log", ".data", ".backup", ".lck"];

    /// <summary>The full path of a file, with links followed. One outside the folder is refused, and so is any database's own.</summary>
    /// <param name="files">The file system.</param>
    /// <param name="folder">The full path that <paramref name="path"/> is relative to.</param>
    /// <param name="path">The name that SQL gave.</param>
    /// <param name="allowOutside">Whether the file may be anywhere.</param>
    public static string Resolve(IFileSystem files, string folder, string path, bool allowOutside)
    {
        ArgumentNullException.ThrowIfNull(files);
        ArgumentNullException.ThrowIfNull(path);
        if (Path.GetFileName(path).Trim() is "" or "." or ".." || path.Contains('\0', StringComparison.Ordinal))
        {
            throw SqlError.InvalidArgument.With($"'{path}' is not the name of a file.");
        }

        try
        {
            var resolved = Path.GetFullPath(files.ResolveLinks(Path.Combine(folder, path)));
            return !allowOutside && !Contains(files, folder, resolved)
                ? throw SqlError.AccessDenied.With($"Access is denied: '{path}' is outside the database's folder.")
                : BelongsToDatabase(files, resolved)
                    ? throw SqlError.AccessDenied.With($"Access is denied: '{path}' is one of a database's own files.")
                    : resolved;
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("find", path, e);
        }
    }

    /// <summary>Whether a path that <see cref="Resolve"/> gave is below a folder.</summary>
    public static bool Contains(IFileSystem files, string folder, string resolvedPath)
    {
        ArgumentNullException.ThrowIfNull(files);
        ArgumentNullException.ThrowIfNull(resolvedPath);
        return IsBelow(Path.GetFullPath(files.ResolveLinks(folder)), resolvedPath);
    }

    /// <summary>Whether a database that exists has, or may come to have, a file of this name.</summary>
    public static bool BelongsToDatabase(IFileSystem files, string path)
    {
        ArgumentNullException.ThrowIfNull(files);
        return OwnerOf(path) is { } owner && files.Exists(owner + Extensions[0]);
    }

    /// <summary>The path without its extension, if that is one which a database's own files have.</summary>
    public static string? OwnerOf(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        path = path.EndsWith(".new", StringComparison.OrdinalIgnoreCase) ? Path.ChangeExtension(path, null) : path;
        var extension = Path.GetExtension(path);
        return Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase)
            || extension.StartsWith(TextInfix, StringComparison.OrdinalIgnoreCase)
            ? Path.ChangeExtension(path, null)
            : null;
    }

    private static bool IsBelow(string folder, string path) => path.StartsWith(
        Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar,
        OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
}
