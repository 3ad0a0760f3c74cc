namespace Hsql.Files;

/// <summary>Follows the links in a path. .NET follows only one that is the path's last part.</summary>
internal static class Links
{
    private const int MaxLinks = 40;

    public static string Resolve(string path)
    {
        var links = 0;
        return Resolve(Path.Combine(Environment.CurrentDirectory, path), ref links);
    }

    // Each ".." applies to what the parts before it resolved to, as in the operating system.
    private static string Resolve(string path, ref int links)
    {
        var resolved = Path.GetPathRoot(path)!;
        foreach (var part in path[resolved.Length..].Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar))
        {
            var next = Path.GetFullPath(Path.Join(resolved, part));
            resolved = new FileInfo(next).LinkTarget is not { } target ? Path.TrimEndingDirectorySeparator(next)
                : ++links <= MaxLinks ? Resolve(Path.Combine(resolved, target), ref links)
                : throw new IOException($"The path '{path}' leads through too many links.");
        }

        return resolved;
    }
}
