using System.Text;
using Hsql.Cli.Shell.Editing;

namespace Hsql.Cli.Input;

/// <summary>Asks for a password without showing it. From a pipe, it is the first line.</summary>
internal static class PasswordPrompt
{
    public static string Ask(string user) => Console.IsInputRedirected ? FirstLine() : PlainEditor.AskPassword($"Password for {user}: ");

    // A byte at a time, because a script may follow.
    private static string FirstLine()
    {
        using var input = Console.OpenStandardInput();
        List<byte> line = [];
        while (input.ReadByte() is >= 0 and not '\n' and var next)
        {
            line.Add((byte)next);
        }

        return Encoding.UTF8.GetString([.. line]).TrimEnd('\r');
    }
}
