using System.Text.RegularExpressions;
using Hsql.Cli.SqlTool.Reading;

namespace Hsql.Cli.SqlTool.Connecting;

/// <summary>A sqltool.rc file. Only the stanza that is asked for is checked, since others may be for other programs.</summary>
internal sealed partial class RcFile(string path, (string Key, string Value)[] lines, SystemProperties properties)
{
    private const string UrlId = "urlid";

    public IEnumerable<string> UrlIds => lines.Where(line => line.Key == UrlId).Select(line => line.Value);

    public static string DefaultPath(SystemProperties properties) => Path.Combine(properties.Home, "sqltool.rc");

    public static RcFile Read(string? path, SystemProperties properties)
    {
        path ??= DefaultPath(properties);
        var lines = File.Exists(path) ? File.ReadAllLines(path) : throw RcEntry.Wrong($"There is no rc file {path}.");
        var settings = lines.Select(Words.SplitFirst).Where(line => line.First is [not '#', ..]);
        return new(path, [.. settings.Select(line => (line.First, line.Others ?? ""))], properties);
    }

    public RcEntry? Find(string urlId)
    {
        var start = Array.IndexOf(lines, (UrlId, urlId));
        if (start < 0)
        {
            return null;
        }

        var stanza = lines.Skip(start + 1).TakeWhile(line => line.Key != UrlId);
        return start == Array.LastIndexOf(lines, (UrlId, urlId))
            ? RcEntry.From($"The urlid {urlId} of {path}", stanza.Select(line => (line.Key, Expand(line))))
            : throw RcEntry.Wrong($"{path} has the urlid {urlId} twice.");
    }

    [GeneratedRegex(@"\$\{([^}]*)\}")]
    private static partial Regex Property();

    private string Expand((string Key, string Value) line) => line.Key == "password" ? line.Value : Property().Replace(
        line.Value, use => properties[use.Groups[1].Value] ?? throw RcEntry.Wrong($"{path} uses {use.Value}, which is not set."));
}
