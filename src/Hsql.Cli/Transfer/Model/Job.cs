using Hsql.Cli.Transfer.Reporting;
using Hsql.Files;

namespace Hsql.Cli.Transfer.Model;

/// <summary>What the user asked of one transfer, and what its two ends share.</summary>
internal sealed record Job(Notes Notes, CancellationToken Cancellation)
{
    public bool Overwrites { get; init; }

    public bool IsSchemaOnly { get; init; }

    public bool IsDataOnly { get; init; }

    public bool KeepsCase { get; init; }

    public bool EscapesFormulas { get; init; }

    /// <summary>The store of every table, if the user chose one.</summary>
    public string? Store { get; init; }

    /// <summary>The real paths of the source's files, or the identity of its server's database. No target may touch them.</summary>
    public HashSet<string> SourcePlaces { get; } =
        new(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);

    public static string RealPath(string path) => new PhysicalFileSystem().ResolveLinks(path);

    public static ToolException Failure(string message) => new(ExitCode.Failure, message);

    public static ToolException Exists(string what) => Failure($"{what} exists already. To replace it, add --overwrite.");

    public static ToolException HasRows(string table) =>
        Failure($"Table {table} of the target has rows. To replace them, add --overwrite.");
}
