using System.Text;
using Hsql.Cli.Output;

namespace Hsql.Cli.Input;

/// <summary>SQL to run, and the name by which errors refer to it.</summary>
internal sealed record Script(string Name, Func<TextReader> Open)
{
    public const string StandardInput = "-";

    /// <summary>Whether it counts as typed: errors do not stop it, a blank line sets a statement aside, and it has a history.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>Whether it is known to be whole, so that even SqlTool's rules need no last semicolon.</summary>
    public bool IsWhole { get; private init; }

    public static Script FromText(string name, string text) => new(name, () => new StringReader(text)) { IsWhole = true };

    public static Script FromPath(string path, Encoding? encoding, CancellationToken cancellation)
    {
        var name = path == StandardInput ? "standard input" : path;
        return new(name, () => new ScriptReader(OpenBytes(path), name, encoding, cancellation));
    }

    private static Stream OpenBytes(string path)
    {
        if (path != StandardInput)
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }

        if (!Console.IsInputRedirected)
        {
            Terminal.Tell($"End each statement with a semicolon. {(OperatingSystem.IsWindows() ? "Ctrl+Z" : "Ctrl+D")} leaves.");
        }

        return Console.OpenStandardInput();
    }
}
