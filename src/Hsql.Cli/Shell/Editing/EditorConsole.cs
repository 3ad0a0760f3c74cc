using Hsql.Cli.Output;
using PrettyPrompt.Consoles;

namespace Hsql.Cli.Shell.Editing;

/// <summary>The terminal as PrettyPrompt sees it: keys come one at a time, and the size is one that it can draw in.</summary>
internal sealed class EditorConsole(Func<ConsoleKeyInfo> readKey) : SystemConsole, IConsole
{
    public const int MinWidth = 30;
    public const int MinHeight = 10;

    // Ctrl+C is heard through Signals.
    event ConsoleCancelEventHandler IConsole.CancelKeyPress
    {
        add { }
        remove { }
    }

    // Elsewhere all drawing is relative, and asking would wait for an answer that comes behind a paste, or never.
    int IConsole.CursorTop => OperatingSystem.IsWindows() ? CursorTop : 0;

    int IConsole.BufferWidth => Math.Max(MinWidth, Screen.Width);

    int IConsole.WindowHeight => Math.Max(MinHeight, Screen.Height);

    // PrettyPrompt's own handling of a paste changes its tabs and indentation, even in strings.
    bool IConsole.KeyAvailable => false;

    public override ConsoleKeyInfo ReadKey(bool intercept) => readKey();
}
