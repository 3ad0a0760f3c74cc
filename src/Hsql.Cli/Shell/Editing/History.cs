using System.Text.RegularExpressions;
using Hsql.Cli.Output;

namespace Hsql.Cli.Shell.Editing;

/// <summary>Where entries are remembered, and which never are.</summary>
internal static partial class History
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    /// <summary>Judges by the words alone, so that it also knows a statement with a mistake, or one in a string.</summary>
    public static bool MayHoldPassword(string entry) => Secret().IsMatch(entry);

    /// <summary>The path of a file that can be written, or null to keep nothing.</summary>
    public static string? Prepare()
    {
        var chosen = Environment.GetEnvironmentVariable("HSQL_HISTORY");
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        if ((chosen ?? home) == "")
        {
            return null;
        }

        var path = chosen ?? Path.Combine(home, ".hsql_history");
        try
        {
            var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Share = FileShare.ReadWrite, Access = FileAccess.Write };
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = OwnerOnly;
            }

            using var file = new FileStream(path, options);

            // A path or link of the user's choosing may lead to /dev/null.
            if (!OperatingSystem.IsWindows() && chosen is null && new FileInfo(path).LinkTarget is null)
            {
                File.SetUnixFileMode(file.SafeFileHandle, OwnerOnly);
            }

            return path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            GiveUp(error);
            return null;
        }
    }

    public static void GiveUp(Exception error) => Terminal.Tell($"History is not kept. {error.Message}");

    [GeneratedRegex(
        @"passw|pwd|\bconnect\b|\b(create|alter)\s+user\b|://[^\s:]*:\S*@", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Secret();
}
