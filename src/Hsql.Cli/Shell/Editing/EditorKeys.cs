using Hsql.Cli.Shell.Completion;
using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;
using PrettyPrompt.Highlighting;

namespace Hsql.Cli.Shell.Editing;

/// <summary>What the keys do. For each, PrettyPrompt asks for a replacement, acts on that, and then lets the text be changed.</summary>
internal sealed class EditorKeys(Keyboard keyboard, Completer completer, History history, Func<string, bool> isComplete) : PromptCallbacks
{
    // It closes the menu and does nothing else, so it carries a change of the text.
    private static readonly ConsoleKeyInfo Escape = new('\e', ConsoleKey.Escape, shift: false, alt: false, control: false);

    private bool _isPasting;
    private bool _hasMenu;
    private (string Text, int Caret)? _change;

    /// <summary>Text for the next prompt to start with.</summary>
    public string Draft { get; set; } = "";

    /// <summary>The key that ended the entry other than by Enter: Ctrl+C or Ctrl+D.</summary>
    public char? Ending { get; private set; }

    public ConsoleKeyInfo ReadKey()
    {
        Ending = null;
        if (Draft == "")
        {
            keyboard.Wait();
            _isPasting = keyboard.HasText;
        }

        return Draft != "" || _isPasting ? Escape : keyboard.Take();
    }

    protected override IEnumerable<(KeyPressPattern Pattern, KeyPressCallbackAsync Callback)> GetKeyPressCallbacks() =>
    [
        (new(ConsoleModifiers.Control, ConsoleKey.C), End),
        (new(ConsoleModifiers.Control, ConsoleKey.D), End),
    ];

    protected override Task<KeyPress> TransformKeyPressAsync(string text, int caret, KeyPress keyPress, CancellationToken cancellationToken)
    {
        if (Draft != "" || _isPasting)
        {
            var pasted = Draft != "" ? Draft : PastedText.Take(keyboard, text[..caret], text[caret..], isComplete);
            (Draft, _isPasting) = ("", false);
            return Task.FromResult(Replace(text, caret..caret, PastedText.ToEditor(text[..caret], pasted)));
        }

        return Task.FromResult(keyPress.ObjectPattern switch
        {
            ConsoleKey.Enter when !isComplete(PastedText.FromEditor(text)) => Press('\n', ConsoleKey.Enter, shift: true),
            ConsoleKey.Tab when caret == 0 || !text[..caret].Split('\n')[^1].All(char.IsWhiteSpace) => Complete(text, caret),
            ConsoleKey.UpArrow or (ConsoleModifiers.Control, ConsoleKey.P) when !_hasMenu
                && (!text.AsSpan(0, caret).Contains('\n') || (caret == text.Length && history.IsShown(text))) => Recall(text, -1),
            ConsoleKey.DownArrow or (ConsoleModifiers.Control, ConsoleKey.N) when !_hasMenu
                && !text.AsSpan(caret).Contains('\n') && history.IsShown(text) => Recall(text, 1),
            (ConsoleModifiers.Control, ConsoleKey.A) => Press('\0', ConsoleKey.Home),
            (ConsoleModifiers.Control, ConsoleKey.C) => EndWith(Keyboard.ControlC),
            (ConsoleModifiers.Control, ConsoleKey.D) => text == "" ? EndWith(Keyboard.ControlD) : Press('\0', ConsoleKey.Delete),

            // The clipboard is the terminal's business. PrettyPrompt would need a helper program for it.
            (ConsoleModifiers.Control, ConsoleKey.V or ConsoleKey.X) or (ConsoleModifiers.Shift, ConsoleKey.Insert) => new KeyPress(Escape),
            _ => keyPress,
        });
    }

    protected override Task<(string Text, int Caret)> FormatInput(
        string text, int caret, KeyPress keyPress, CancellationToken cancellationToken)
    {
        var changed = _change ?? (text, caret);
        _change = null;
        return Task.FromResult(changed);
    }

    protected override Task<IReadOnlyCollection<FormatSpan>> HighlightCallbackAsync(string text, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyCollection<FormatSpan>>(Highlighter.Spans(text));

    // A menu that opened by itself would take the Enter and the arrows meant for the text.
    protected override Task<bool> ShouldOpenCompletionWindowAsync(
        string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) => Task.FromResult(false);

    protected override Task CompletionWindowOpenedAsync(string text, int caret, CancellationToken cancellationToken) =>
        Task.FromResult(_hasMenu = true);

    protected override Task CompletionWindowClosedAsync(string text, int caret, CancellationToken cancellationToken) =>
        Task.FromResult(_hasMenu = false);

    protected override Task<TextSpan> GetSpanToReplaceByCompletionAsync(string text, int caret, CancellationToken cancellationToken)
    {
        var word = Completer.WordAt(text, caret);
        return Task.FromResult(TextSpan.FromBounds(word.Start, word.End));
    }

    protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(
        string text, int caret, TextSpan spanToBeReplaced, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<CompletionItem>>(MenuItem.ListOf(completer.Suggest(text, caret)));

    private static KeyPress Press(char character, ConsoleKey key, bool shift = false, bool control = false) =>
        new(new ConsoleKeyInfo(character, key, shift, alt: false, control));

    private Task<KeyPressCallbackResult?> End(string text, int caret, CancellationToken cancellation) =>
        Task.FromResult(Ending is null ? null : new KeyPressCallbackResult(text, null));

    private KeyPress EndWith(char key)
    {
        (Ending, _hasMenu) = (key, false);
        return new KeyPress(Escape);
    }

    private KeyPress Recall(string text, int step) => Replace(text, .., history.Move(text, step));

    private KeyPress Complete(string text, int caret)
    {
        var word = Completer.WordAt(text, caret);
        return completer.Suggest(text, caret) switch
        {
            [] => new KeyPress(Escape),
            [var only] => Replace(text, word.Start..word.End, only.Text),
            _ => Press('\0', ConsoleKey.Spacebar, control: true),
        };
    }

    private KeyPress Replace(string text, Range range, string with)
    {
        _change = (text[..range.Start] + with + text[range.End..], range.Start.Value + with.Length);
        return new KeyPress(Escape);
    }
}
