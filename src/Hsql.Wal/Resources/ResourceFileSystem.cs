using System.Reflection;
using Hsql.Files;
using Hsql.Wal.Files;

namespace Hsql.Wal.Resources;

/// <summary>The files of one <c>res:</c> database: manifest resources of one assembly, whose names differ only in the extension.</summary>
internal sealed class ResourceFileSystem(string name, Assembly assembly, string stem) : IFileSystem
{
    public const string Scheme = "res:";
    private const string Properties = ".properties";

    /// <summary>Finds the one database in the loaded assemblies whose resources' names end with <paramref name="name"/>'s path.</summary>
    public static ResourceFileSystem Find(string name)
    {
        var wanted = Normalize(name[Scheme.Length..]).Trim('.');
        var all = AppDomain.CurrentDomain.GetAssemblies()
            .Where(assembly => !assembly.IsDynamic)
            .SelectMany(assembly => assembly.GetManifestResourceNames()
                .Where(resource => resource.EndsWith(Properties, StringComparison.Ordinal))
                .Select(resource => (Assembly: assembly, Stem: resource[..^Properties.Length])))
            .ToList();
        var found = all.FindAll(database => $".{Normalize(database.Stem)}".EndsWith($".{wanted}", StringComparison.OrdinalIgnoreCase));

        // A whole name cannot be made any longer, so it is not ambiguous with those that end in it.
        var whole = found.FindAll(database => Normalize(database.Stem) == wanted);
        return (whole.Count > 0 ? whole : found) switch
        {
            [var only] => new(name, only.Assembly, only.Stem),
            [] => throw SqlError.DatabaseNotFound.With(
                $"The database '{name}' does not exist: no loaded assembly has an embedded resource whose name ends in " +
                $"'{wanted}{Properties}'.{(all.Count > 0 ? $" There are: {List(all)}." : "")}"),
            var several => throw SqlError.InvalidArgument.With($"The name '{name}' is ambiguous. It fits {List(several)}."),
        };
    }

    public bool Exists(string path) => ResourceOf(path) is { } resource && assembly.GetManifestResourceInfo(resource) is not null;

    public FileStamp? GetStamp(string path)
    {
        using var file = Exists(path) ? Open(path, FileMode.Open, FileAccess.Read) : null;
        return file is null ? null : new FileStamp(file.Length, 0);
    }

    public IEnumerable<string> List(string folder, string prefix) => [];

    public IFile Open(string path, FileMode mode, FileAccess access) => access != FileAccess.Read
        ? throw ReadOnlyFile.Refusal()
        : new ResourceFile((ResourceOf(path) is { } resource ? assembly.GetManifestResourceStream(resource) : null)
            ?? throw new FileNotFoundException($"There is no embedded resource for '{path}'."));

    public void Move(string path, string newPath) => throw ReadOnlyFile.Refusal();

    public void Delete(string path) => throw ReadOnlyFile.Refusal();

    public void SyncDirectory(string path) => throw ReadOnlyFile.Refusal();

    public IDisposable? TryLock(string path, bool shared) => shared ? Stream.Null : throw ReadOnlyFile.Refusal();

    // The build joins folders with dots, and spells some of their characters as underscores.
    private static string Normalize(string path) => path.Replace('/', '.').Replace('\\', '.').Replace('-', '_').Replace(' ', '_');

    private static string List(List<(Assembly Assembly, string Stem)> databases) =>
        string.Join(", ", databases
            .Select(database => $"{database.Stem} in {database.Assembly.GetName().Name}")
            .Order(StringComparer.Ordinal));

    private string? ResourceOf(string path) => path.StartsWith(name, StringComparison.Ordinal) ? stem + path[name.Length..] : null;
}
