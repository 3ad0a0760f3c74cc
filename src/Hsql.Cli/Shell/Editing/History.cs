using Hsql.Cli.Output;
using Hsql.Sql;

namespace Hsql.Cli.Shell.Editing;

/// <summary>Earlier entries, and their file. PrettyPrompt's own history would keep every entry, passwords too.</summary>
internal sealed class History
{
    private const int Kept = 1000;
    private const int LongestEntry = 20_000;
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    // It stands for a line end, so that an entry is one line of the file.
    private const char Break = '\x01';

    private readonly List<string> _entries = [];
    private string? _path;
    private int _index;
    private string _typed = "";

    public History()
    {
        var chosen = Environment.GetEnvironmentVariable("HSQL_HISTORY");
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        _path = (chosen ?? home) == "" ? null : chosen ?? Path.Combine(home, ".hsql_history");
        WithFile(Load);
        _index = _entries.Count;
    }

    public void Add(string entry)
    {
        if (!string.IsNullOrWhiteSpace(entry) && entry.Length <= LongestEntry && entry != _entries.LastOrDefault()
            && !SqlSecrets.MayHoldPassword(entry))
        {
            _entries.Add(entry);
            WithFile(path => Write(path, FileMode.Append, [entry]));
        }

        _index = _entries.Count;
    }

    public bool IsShown(string text) => _index < _entries.Count && PastedText.ToEditor("", _entries[_index]) == text;

    /// <summary>The entry before (-1) or after (1) the one shown that has what was typed. After the last comes what was typed.</summary>
    public string Move(string text, int step)
    {
        if (!IsShown(text))
        {
            (_typed, _index) = (text, _entries.Count);
        }

        for (var i = _index + step; i >= 0 && i <= _entries.Count; i += step)
        {
            if (i == _entries.Count || _entries[i].Contains(_typed, StringComparison.OrdinalIgnoreCase))
            {
                _index = i;
                return i == _entries.Count ? _typed : PastedText.ToEditor("", _entries[i]);
            }
        }

        return text;
    }

    private static void Write(string path, FileMode mode, List<string> entries)
    {
        var options = new FileStreamOptions { Mode = mode, Access = FileAccess.Write, Share = FileShare.ReadWrite };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = OwnerOnly;
        }

        using var file = new StreamWriter(path, options);
        entries.ForEach(entry => file.WriteLine(entry.Replace('\n', Break)));
    }

    private void Load(string path)
    {
        var lines = File.Exists(path) ? File.ReadAllLines(path) : [];
        _entries.AddRange(lines.TakeLast(Kept).Select(line => line.Replace(Break, '\n')));
        if (lines.Length > 2 * Kept)
        {
            Write(path, FileMode.Create, _entries);
        }
    }

    private void WithFile(Action<string> use)
    {
        try
        {
            if (_path is not null)
            {
                use(_path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _path = null;
            Terminal.Tell($"History will not be saved. {error.Message}");
        }
    }
}
