using Hsql.Engine.Databases;
using Hsql.Files;

namespace Hsql.Engine.Sessions;

/// <summary>Which files a server's client may name.</summary>
internal static class RemoteFiles
{
    // Also one that does not exist yet: a new server.properties would take over the server at its next start.
    private static readonly string[] HostExtensions = [".properties", ".pem", ".key", ".pfx", ".p12", ".jks"];

    /// <summary>The full path of a file below the database's folder that is neither a database's nor the host's.</summary>
    public static string Resolve(Database database, string path, IReadOnlyList<string> protectedFiles)
    {
        if (database is not { FileSystem: { } files, Name: var name } || !Path.IsPathRooted(name))
        {
            throw SqlError.AccessDenied.With(
                "Access is denied: a remote session uses files only in its database's folder, and this has none.");
        }

        // Judged by its text first, so that no answer depends on what exists outside.
        var folder = Path.GetDirectoryName(name)!;
        if (path.Split('/', '\\').Contains("..") || (Path.IsPathRooted(path) && !IsSpeltBelow(folder, path)))
        {
            throw SqlError.AccessDenied.With($"Access is denied: '{path}' is outside the database's folder, or has '..' in it.");
        }

        var resolved = FolderGuard.Resolve(files, folder, path, allowOutside: false);
        return HasHostExtension(path) || HasHostExtension(resolved) || protectedFiles.Any(IsResolved)
            ? throw SqlError.AccessDenied.With($"Access is denied: '{path}' may hold the server's settings or keys.")
            : resolved;

        bool IsResolved(string file)
        {
            try
            {
                return Path.GetFullPath(files.ResolveLinks(file)).Equals(resolved, StringComparison.OrdinalIgnoreCase);
            }
            catch (Exception failure) when (FileFaults.IsFailure(failure))
            {
                return file.Equals(resolved, StringComparison.OrdinalIgnoreCase);
            }
        }
    }

    private static bool IsSpeltBelow(string folder, string path) =>
        path.StartsWith(Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    private static bool HasHostExtension(string path) => HostExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
}
