using Hsql.Cli.Output;
using Hsql.Cli.Shell.Completion;
using PrettyPrompt;
using PrettyPrompt.Consoles;
using PrettyPrompt.Highlighting;

namespace Hsql.Cli.Shell.Editing;

/// <summary>Reads entries, with as much help as the terminal allows at the moment.</summary>
internal sealed class Editor
{
    private readonly Keyboard _keyboard = new();
    private readonly History _history = new();
    private readonly Func<string, bool> _isComplete;
    private readonly EditorKeys _keys;

    // History is bound to keys that no keyboard sends, which turns PrettyPrompt's own off.
    private readonly PromptConfiguration _configuration = new(
        new KeyBindings(
            newLine: new(new(ConsoleModifiers.Shift, ConsoleKey.Enter), new(ConsoleModifiers.Alt, ConsoleKey.Enter)),
            submitPrompt: new(new KeyPressPattern(ConsoleKey.Enter)),
            historyPrevious: new(new KeyPressPattern(ConsoleKey.F23)),
            historyNext: new(new KeyPressPattern(ConsoleKey.F24))),
        completionBoxBorderFormat: new ConsoleFormat(AnsiColor.BrightBlack),
        selectedCompletionItemMarkSymbol: new FormattedString(">", Screen.HasColor ? new ConsoleFormat(AnsiColor.Cyan) : default),
        maxCompletionItemsCount: 6);

    private Prompt? _prompt;

    public Editor(Completer completer, Func<string, bool> isComplete)
    {
        _isComplete = isComplete;
        _keys = new EditorKeys(_keyboard, completer, _history, isComplete);
    }

    /// <summary>The entry: empty if Ctrl+C dropped it, and null after Ctrl+D. It blocks its thread.</summary>
    public async Task<string?> Read(string prompt, bool isWarning, string draft)
    {
        string? entry;
        try
        {
            entry = Screen.IsDumb || Screen.Width < EditorConsole.MinWidth || Screen.Height < EditorConsole.MinHeight
                ? new PlainEditor(_keyboard).Read(prompt, draft, _isComplete)
                : await Edit(prompt, isWarning, draft);
        }
        catch (OperationCanceledException)
        {
            Screen.WriteLine(Screen.Faint("^C"));
            entry = "";
        }

        _history.Add(entry ?? "");
        return entry;
    }

    /// <summary>Forgets the rest of a paste.</summary>
    public void DiscardWaitingKeys() => _keyboard.Discard();

    private async Task<string?> Edit(string prompt, bool isWarning, string draft)
    {
        var format = new ConsoleFormat(isWarning ? AnsiColor.Yellow : AnsiColor.Blue, Bold: true);
        _configuration.Prompt = Screen.HasColor ? new FormattedString(prompt, format) : prompt;
        _keys.Draft = draft;
        _prompt ??= new Prompt(null, _keys, new EditorConsole(_keys.ReadKey), _configuration);
        var result = await _prompt.ReadLineAsync();
        return _keys.Ending switch
        {
            Keyboard.ControlD => null,
            Keyboard.ControlC => throw new OperationCanceledException(),
            _ => PastedText.FromEditor(result.Text),
        };
    }
}
