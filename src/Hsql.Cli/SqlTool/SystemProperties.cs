using System.Runtime.InteropServices;

namespace Hsql.Cli.SqlTool;

/// <summary>What <c>${NAME}</c> stands for: the Java system properties that scripts and rc files use, and those given with -D.</summary>
internal sealed class SystemProperties(IReadOnlyDictionary<string, string> given)
{
    private static readonly Dictionary<string, Func<string>> Standard = new()
    {
        ["user.home"] = () => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify),
        ["user.name"] = () => Environment.UserName,
        ["user.dir"] = () => Environment.CurrentDirectory,
        ["java.io.tmpdir"] = () => Path.TrimEndingDirectorySeparator(Path.GetTempPath()),
        ["file.separator"] = () => $"{Path.DirectorySeparatorChar}",
        ["path.separator"] = () => $"{Path.PathSeparator}",
        ["line.separator"] = () => Environment.NewLine,
        ["os.name"] = () => OperatingSystem.IsWindows() ? "Windows" : OperatingSystem.IsMacOS() ? "Mac OS X"
            : OperatingSystem.IsLinux() ? "Linux" : RuntimeInformation.OSDescription,
    };

    public string Home => this["user.home"]!;

    public IEnumerable<string> Names => Standard.Keys.Union(given.Keys);

    public string? this[string name] => given.GetValueOrDefault(name) ?? Standard.GetValueOrDefault(name)?.Invoke();

    /// <summary>A path that a command names, which is relative to <c>user.dir</c>.</summary>
    public string Locate(string path) => Path.Combine(given.GetValueOrDefault("user.dir") ?? "", path);
}
