using System.Globalization;
using System.Text.RegularExpressions;
using Hsql.Cli.SqlTool.Reading;

namespace Hsql.Cli.SqlTool.Commands;

/// <summary>The last command, the numbered history, and the commands that start with a colon.</summary>
internal sealed partial class EditBuffer(Workspace workspace)
{
    private static readonly TimeSpan MatchLimit = TimeSpan.FromSeconds(5);

    private readonly List<string> _history = [];
    private readonly int _capacity =
        int.TryParse(workspace.Settings.Properties["sqltool.historyLength"], CultureInfo.InvariantCulture, out var length) ? length : 40;
    private int _firstNumber = 1;
    private string? _text;
    private string? _draft;

    private string Text => _text ?? throw new CommandFailure("The edit buffer is empty.");

    /// <summary>The command after its colon, if it is one of these. The guide's older spellings start with a backslash.</summary>
    public static string? AsEdit(ScriptCommand command) => (command.Kind, command.Text) switch
    {
        (CommandKind.Edit, var text) => text[1..],
        (CommandKind.Special, @"\s") => "h",
        (CommandKind.Special, @"\-" or @"\-;") => command.Text[1..].Insert(1, "1"),
        (CommandKind.Special, [_, '-', ..] or [_, 'w', ' ', ..]) => command.Text[1..],
        _ => null,
    };

    public string? TakeDraft()
    {
        var draft = _draft;
        _draft = null;
        return draft;
    }

    public void Remember(ScriptCommand command, bool isInteractive)
    {
        if (command.Kind is not (CommandKind.Sql or CommandKind.SetAside or CommandKind.Special or CommandKind.Pl) || command.Text == "")
        {
            return;
        }

        _text = command.Kind is CommandKind.Sql or CommandKind.SetAside ? command.Text.TrimEnd().TrimEnd(';') : command.Text;
        if (!isInteractive)
        {
            return;
        }

        if (command.Kind == CommandKind.SetAside)
        {
            workspace.Printer.Notice("That is in the edit buffer, and has not run. :; runs it.");
        }
        else if (_history.LastOrDefault() != _text)
        {
            _history.Add(_text);
            if (_history.Count > _capacity)
            {
                _history.RemoveAt(0);
                _firstNumber++;
            }
        }
    }

    /// <summary>Runs an edit command, and returns the text that it asks to have run, if any.</summary>
    public string? Run(string line, bool isInteractive)
    {
        if (!isInteractive && line != ";")
        {
            throw new CommandFailure("Of the edit commands, a script can use only :;");
        }

        try
        {
            var match = Parts().Match(line);
            var chosen = match.Groups["number"].Success ? Recall(match.Groups["number"].Value)
                : match.Groups["pattern"].Success ? Search(match.Groups["pattern"].Value)
                : null;
            return Run(chosen, match.Groups["action"].Value, isInteractive);
        }
        catch (Exception error) when (error is RegexParseException or RegexMatchTimeoutException)
        {
            throw new CommandFailure(error.Message);
        }
    }

    [GeneratedRegex(@"^\s*(?:(?<number>-?[0-9]{1,9})|/(?<pattern>[^/]+)/)?\s*(?<action>.*)$")]
    private static partial Regex Parts();

    private string? Run(string? chosen, string action, bool isInteractive)
    {
        switch (action)
        {
            case "?":
                workspace.Printer.Show(Help.Edit);
                return null;
            case "h":
                var lines = _history.Select((text, i) => $"{_firstNumber + i} or {i - _history.Count}: {text}");
                workspace.Printer.Show(string.Join('\n', lines));
                return null;
            case "b" or "l":
            case "" when chosen is not null:
                return Set(chosen ?? Text, runs: false);
            case ";":
                return isInteractive ? Set(chosen ?? Text, runs: true) : Text;
            case ['a', .. var addition, ';']:
                return Set((chosen ?? Text) + addition, runs: true);
            case ['a', .. var addition]:
                _draft = (chosen ?? Text) + addition;
                return null;
            case ['w', ' ', .. var path]:
                Append(chosen ?? Text, workspace.Variables.Expand(path.Trim()));
                return null;
            case ['s', var mark, .. var rest] when rest.Split(mark) is [{ Length: > 0 } from, var to, var switches]:
                return Set(Substitute(chosen ?? Text, from, to, switches), runs: switches.Contains(';'));
            default:
                throw new CommandFailure($":{action} is not an edit command. :? lists them.");
        }
    }

    private static string Substitute(string text, string from, string to, string switches)
    {
        if (!switches.All("igm;123456789".Contains))
        {
            throw new CommandFailure($"The switches of :s are i, g, m, ; and a line's number, not {switches}.");
        }

        var options = RegexOptions.Singleline | RegexOptions.CultureInvariant
            | (switches.Contains('i') ? RegexOptions.IgnoreCase : 0) | (switches.Contains('m') ? RegexOptions.Multiline : 0);
        var pattern = new Regex(from, options, MatchLimit);
        var line = switches.FirstOrDefault(char.IsAsciiDigit) is > '0' and var digit ? digit - '1' : -1;
        var parts = line < 0 ? [text] : text.Split('\n');
        var index = Math.Max(line, 0);
        if (index >= parts.Length || !pattern.IsMatch(parts[index]))
        {
            throw new CommandFailure($"Nothing matches {from}.");
        }

        // Java's replacements escape with a backslash.
        var replacement = Escaped().Replace(to, escape => escape.Value == @"\$" ? "$$" : escape.Value[1..]);
        parts[index] = pattern.Replace(parts[index], replacement, switches.Contains('g') ? -1 : 1);
        return string.Join('\n', parts);
    }

    [GeneratedRegex(@"\\.")]
    private static partial Regex Escaped();

    private string? Set(string text, bool runs)
    {
        _text = text;
        workspace.Printer.Show(text);
        return runs ? text : null;
    }

    private string Recall(string digits)
    {
        var number = int.Parse(digits, CultureInfo.InvariantCulture);
        return _history.ElementAtOrDefault(number < 0 ? _history.Count + number : number - _firstNumber)
            ?? throw new CommandFailure($"The history has no command {number}. :h lists it.");
    }

    private string Search(string pattern)
    {
        const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.Singleline;
        return _history.FindLast(text => Regex.IsMatch(text, pattern, Options, MatchLimit))
            ?? throw new CommandFailure($"No command in the history matches {pattern}.");
    }

    private void Append(string text, string path)
    {
        using var file = workspace.Create(path, append: true);
        file.WriteLine(ScriptCommand.FromBuffer(text, default).Kind == CommandKind.Sql ? $"{text};" : text);
    }
}
