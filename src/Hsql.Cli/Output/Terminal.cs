using System.Globalization;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Hsql.Cli.Output;

/// <summary>The standard streams, and text that is safe to show on them.</summary>
internal static class Terminal
{
    private const int BrokenPipe = 32;
    private const int BufferSize = 16 * 1024;

    private static UTF8Encoding Utf8 => new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Writes a line to standard error.</summary>
    public static void Tell(string message) => Screen.Write(Console.Error, $"hsql: {Neutralize(message)}{Environment.NewLine}");

    /// <summary>Standard output as UTF-8 with LF line ends, whatever the locale.</summary>
    public static TextWriter OpenOutput() => Console.IsOutputRedirected
        ? new StreamWriter(OpenOutputBytes(), Utf8, BufferSize) { NewLine = "\n" }
        : OpenScreen();

    public static bool IsClosedPipe(IOException error) => error.HResult == BrokenPipe;

    /// <summary>Spells out the characters that would move the cursor, start an escape sequence or reorder the line.</summary>
    public static string Neutralize(string text) => !text.Any(IsDisruptive) ? text : string.Concat(text.Select(character => character switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        _ when IsDisruptive(character) => $@"\u{(int)character:X4}",
        _ => character.ToString(CultureInfo.InvariantCulture),
    }));

    public static bool IsDisruptive(char character) =>
        char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static ScreenWriter OpenScreen()
    {
        Console.OutputEncoding = OperatingSystem.IsWindows() ? Encoding.Unicode : Utf8;
        return new ScreenWriter(Console.Out) { NewLine = "\n" };
    }

    // The console's stream hides a closed pipe, so a query would run on for nobody. But a FileStream keeps an offset of its own,
    // which would overwrite whatever else is sent to the same file.
    private static Stream OpenOutputBytes()
    {
        if (!OperatingSystem.IsWindows()
            && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0) is { CanSeek: false } pipe)
        {
            return pipe;
        }

        return Console.OpenStandardOutput();
    }
}
