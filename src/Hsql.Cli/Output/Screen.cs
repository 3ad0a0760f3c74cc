using System.Diagnostics;

namespace Hsql.Cli.Output;

/// <summary>What the terminal can do, and the line of status that any other output erases.</summary>
internal static class Screen
{
    private const string EraseLine = "\r\e[K";

    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(0.3);
    private static readonly Lock Gate = new();
    private static bool _hasStatus;
    private static bool _isInLine;
    private static long _lastWrite;

    /// <summary>Whether the terminal knows no escape sequences.</summary>
    public static bool IsDumb { get; } = Environment.GetEnvironmentVariable("TERM") is var name
        && (name == "dumb" || (string.IsNullOrEmpty(name) && !OperatingSystem.IsWindows()));

    public static bool HasColor { get; } = !IsDumb && Environment.GetEnvironmentVariable("NO_COLOR") is null;

    // A serial line has no size.
    public static int Width => Console.WindowWidth is > 0 and var width ? width : 80;

    public static int Height => Console.WindowHeight is > 0 and var height ? height : 24;

    public static string Bold(string text) => Paint("1", text);

    public static string Faint(string text) => Paint("90", text);

    public static string Red(string text) => Paint("31", text);

    /// <summary>Writes text as it is, escape sequences included.</summary>
    public static void Write(TextWriter stream, string text)
    {
        lock (Gate)
        {
            EraseStatus();
            stream.Write(text);
            _isInLine = text == "" ? _isInLine : text[^1] != '\n';
            _lastWrite = Stopwatch.GetTimestamp();
        }
    }

    public static void WriteLine(string text) => Write(Console.Out, text + Environment.NewLine);

    /// <summary>Ends the line, if the last text written did not.</summary>
    public static void EndLine() => Write(Console.Out, _isInLine ? Environment.NewLine : "");

    /// <summary>Shows a line on standard error, unless other output is flowing.</summary>
    public static void ShowStatus(string text)
    {
        lock (Gate)
        {
            if (!IsDumb && !Console.IsErrorRedirected && !_isInLine && Stopwatch.GetElapsedTime(_lastWrite) > Quiet)
            {
                // A line that wraps could not be erased.
                Console.Error.Write(EraseLine + TextWidth.Cut(Terminal.Neutralize(text), Width - 1));
                _hasStatus = true;
            }
        }
    }

    public static void EraseStatus()
    {
        lock (Gate)
        {
            if (_hasStatus)
            {
                Console.Error.Write(EraseLine);
                _hasStatus = false;
            }
        }
    }

    private static string Paint(string code, string text) => HasColor ? $"\e[{code}m{text}\e[0m" : text;
}
