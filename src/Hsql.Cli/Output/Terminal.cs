using System.Globalization;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Hsql.Cli.Output;

/// <summary>The standard streams, and text that is safe to show on them.</summary>
internal static class Terminal
{
    private const int BrokenPipe = 32;
    private const int BufferSize = 16 * 1024;

    /// <summary>Writes a line to standard error.</summary>
    public static void Tell(string message) => Console.Error.WriteLine($"hsql: {Neutralize(message)}");

    /// <summary>Standard output as UTF-8 with LF line ends, whatever the locale.</summary>
    public static TextWriter OpenOutput() => OperatingSystem.IsWindows() && !Console.IsOutputRedirected
        ? OpenWindowsConsole()
        : new StreamWriter(OpenOutputBytes(), new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), BufferSize) { NewLine = "\n" };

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

    private static bool IsDisruptive(char character) =>
        char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static TextWriter OpenWindowsConsole()
    {
        Console.OutputEncoding = Encoding.Unicode;
        return Console.Out;
    }

    // The console's stream hides a closed pipe, so a query would run on for nobody. But a FileStream keeps an offset of its own,
    // which would overwrite whatever else is sent to the same file.
    private static Stream OpenOutputBytes()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected
            && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0) is { CanSeek: false } pipe)
        {
            return pipe;
        }

        return Console.OpenStandardOutput();
    }
}
