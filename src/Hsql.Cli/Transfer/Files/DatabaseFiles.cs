using Hsql.Cli.Transfer.Model;

namespace Hsql.Cli.Transfer.Files;

/// <summary>The files that Hsql and HSQLDB name after a database.</summary>
internal static class DatabaseFiles
{
    /// <summary>In the order in which they are published: without the last two, the rest opens as no database.</summary>
    public static string[] Suffixes => [".lck", ".log", ".data", ".properties", ".script"];

    /// <summary>Stages a database, which may replace only another one, and only while that is closed.</summary>
    public static Staging Stage(string path, Job job)
    {
        Array.ForEach(Suffixes, suffix => Staging.RefuseSource(path + suffix, job));
        var isDatabase = File.Exists($"{path}.properties")
            ? File.Exists($"{path}.script") || File.ReadLines($"{path}.properties").Any(IsOwnProperty)
            : File.Exists($"{path}.script") && File.ReadLines($"{path}.script").Take(20).Any(IsDefinition);
        if (!isDatabase && Suffixes.Select(suffix => path + suffix).FirstOrDefault(Path.Exists) is { } other)
        {
            throw Job.Failure($"{other} is in the way, and is no part of a database. Choose another name.");
        }

        RefuseOpen(path);
        return Staging.Beside(path, job, Suffixes);
    }

    /// <summary>Hsql's writers lock the .lck, and its readers the .properties. HSQLDB rewrites its .lck every ten seconds.</summary>
    public static void RefuseOpen(string path)
    {
        var heartbeat = new FileInfo($"{path}.lck");
        try
        {
            foreach (var file in new[] { $"{path}.lck", $"{path}.properties" }.Where(File.Exists))
            {
                File.OpenHandle(file, share: FileShare.None).Dispose();
            }
        }
        catch (IOException)
        {
            throw InUse();
        }

        if (heartbeat is { Exists: true, Length: > 0 } && DateTime.UtcNow - heartbeat.LastWriteTimeUtc < TimeSpan.FromSeconds(20))
        {
            throw InUse();
        }

        ToolException InUse() => Job.Failure($"The database {path} is in use.");
    }

    private static bool IsOwnProperty(string line) => line.StartsWith("hsqldb.compatible_version", StringComparison.Ordinal);

    private static bool IsDefinition(string line) => line.StartsWith("CREATE ", StringComparison.Ordinal);
}
