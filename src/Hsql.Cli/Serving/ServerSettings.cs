using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Hsql.Wal.Settings;

namespace Hsql.Cli.Serving;

/// <summary>The properties file with the flags laid over it. An error quotes no database's URL, which may have a password.</summary>
internal sealed class ServerSettings
{
    private const string Prefix = "server.";

    private readonly Dictionary<string, string> _values = [];
    private readonly List<string> _ignored = [];

    /// <param name="arguments">What follows <c>hsql server</c>.</param>
    /// <param name="folder">Where the properties file is looked for.</param>
    public ServerSettings(IReadOnlyList<string> arguments, string folder)
    {
        ReadFlags(arguments);
        var named = this["props"];
        PropertiesFile = Path.GetFullPath(named ?? (Switch("web") is true ? "webserver.properties" : "server.properties"), folder);
        if (named is not null || File.Exists(PropertiesFile))
        {
            ReadFile();
        }
    }

    /// <summary>Its full path, whether or not it exists.</summary>
    public string PropertiesFile { get; }

    /// <summary>The file's keys that have no effect.</summary>
    public IReadOnlyList<string> Ignored => _ignored;

    public string? this[string key] => _values.GetValueOrDefault(key);

    public static ToolException Wrong(string problem) => new(ExitCode.Usage, problem);

    /// <summary>The numbers that follow a name, in order.</summary>
    public IEnumerable<int> NumbersOf(string name) => _values.Keys.Where(key => key.StartsWith($"{name}.", StringComparison.Ordinal))
        .Select(key => int.Parse(key.AsSpan(name.Length + 1), CultureInfo.InvariantCulture)).Order();

    public bool? Switch(string key) => this[key] is not { } text ? null
        : bool.TryParse(text, out var flag) ? flag
        : throw Wrong($"{key} must be true or false, not '{text}'.");

    public int? Number(string key, int least, int most) => this[key] is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number
        : throw Wrong($"{key} must be a number from {least} to {most}, not '{text}'.");

    public TimeSpan? Seconds(string key) => Number(key, 0, int.MaxValue / 1000) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    public int? Size(string key)
    {
        if (this[key] is not { } text)
        {
            return null;
        }

        var shift = text.ToUpperInvariant() switch { [.., 'K'] => 10, [.., 'M'] => 20, [.., 'G'] => 30, _ => 0 };
        return uint.TryParse(shift == 0 ? text : text[..^1], NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && (long)number << shift is >= 4096 and <= 1 << 30 and var size
            ? (int)size
            : throw Wrong($"{key} must be a size from 4K to 1G, such as 16M, not '{text}'.");
    }

    private void ReadFlags(IReadOnlyList<string> arguments)
    {
        for (var i = 0; i < arguments.Count; i++)
        {
            if (!arguments[i].StartsWith('-'))
            {
                throw Wrong($"Argument {i + 1} of server follows no flag. A database is given as -database.0 file:PATH.");
            }

            var parts = arguments[i].TrimStart('-').Split('=', 2);
            var name = parts[0].StartsWith(Prefix, StringComparison.Ordinal) ? parts[0][Prefix.Length..] : parts[0];
            var (key, flag) = ServerFlags.Find(name, "-");
            var value = parts is [_, var attached] ? attached
                : i + 1 < arguments.Count && arguments[i + 1] is not ['-', not (>= '0' and <= '9'), ..] ? arguments[++i]
                : flag.Value is null ? bool.TrueString
                : throw Wrong($"-{key} needs a value: -{key} {flag.Value}.");
            if (!_values.TryAdd(key, value))
            {
                throw Wrong($"-{key} is given twice.");
            }
        }
    }

    private void ReadFile()
    {
        // Java reads Latin-1, and an editor today saves UTF-8.
        var bytes = File.ReadAllBytes(PropertiesFile);
        using var reader = new StreamReader(new MemoryStream(bytes), Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1);
        var place = $" in {Path.GetFileName(PropertiesFile)}";
        foreach (var (name, value) in JavaProperties.Parse(reader))
        {
            if (name.StartsWith('.'))
            {
                _ignored.Add(name);
                continue;
            }

            var hasPrefix = name.StartsWith(Prefix, StringComparison.Ordinal);
            var (key, _) = hasPrefix ? ServerFlags.Find(name[Prefix.Length..], Prefix, place) : ServerFlags.Find(name, "", place);
            _values.TryAdd(key != "props" ? key : throw Wrong($"{name}{place} can only be a flag."), value.Trim());
        }
    }
}
