using System.Text;

namespace Hsql.Cli.Input;

/// <summary>Asks for a password without showing it. From a pipe, it is the first line.</summary>
internal static class PasswordPrompt
{
    public static string Ask(string user)
    {
        if (Console.IsInputRedirected)
        {
            return FirstLine();
        }

        Console.Error.Write($"Password for {user}: ");
        var typed = new StringBuilder();
        while (Console.ReadKey(intercept: true) is { Key: not ConsoleKey.Enter } key)
        {
            if (key.Key == ConsoleKey.Backspace)
            {
                typed.Length = Math.Max(0, typed.Length - 1);
            }
            else if (!char.IsControl(key.KeyChar))
            {
                typed.Append(key.KeyChar);
            }
        }

        Console.Error.WriteLine();
        return typed.ToString();
    }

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
