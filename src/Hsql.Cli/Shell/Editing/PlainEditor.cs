using System.Globalization;
using Hsql.Cli.Output;

namespace Hsql.Cli.Shell.Editing;

/// <summary>Reads lines without escape sequences: on a dumb or tiny terminal, and for a password.</summary>
internal sealed class PlainEditor(Keyboard keyboard)
{
    private const char ControlU = '\x15';

    /// <summary>Asks on standard error, and shows nothing of the answer.</summary>
    public static string AskPassword(string question)
    {
        try
        {
            return new PlainEditor(new Keyboard()).ReadLine(Console.Error, question, "", echoes: false) ?? "";
        }
        catch (OperationCanceledException)
        {
            throw new ToolException(ExitCode.Cancelled, "Cancelled.");
        }
    }

    /// <summary>The entry, or null at the end of the input.</summary>
    /// <exception cref="OperationCanceledException">Ctrl+C dropped the entry.</exception>
    public string? Read(string prompt, string draft, Func<string, bool> isComplete)
    {
        var entry = ReadLine(Console.Out, prompt, draft, echoes: true);
        while (entry is not null && !isComplete(entry))
        {
            entry += "\n" + (ReadLine(Console.Out, "...> ".PadLeft(prompt.Length), "", echoes: true)
                ?? throw new OperationCanceledException());
        }

        return entry;
    }

    private string? ReadLine(TextWriter screen, string prompt, string line, bool echoes)
    {
        // This also turns the terminal's own echo off, before the prompt invites typing.
        Console.TreatControlCAsInput = true;
        try
        {
            screen.Write(Terminal.Neutralize(prompt));
            Echo(line);
            for (var key = keyboard.Take(); key.Key != ConsoleKey.Enter; key = keyboard.Take())
            {
                switch (key.KeyChar)
                {
                    case Keyboard.ControlC:
                        throw new OperationCanceledException();
                    case Keyboard.ControlD when line == "":
                        return null;
                    case '\b' or '\x7F' or ControlU when line != "":
                        var kept = key.KeyChar == ControlU ? 0 : StringInfo.ParseCombiningCharacters(line)[^1];
                        screen.Write(string.Concat(Enumerable.Repeat("\b \b", echoes ? TextWidth.Of(Shown(line[kept..])) : 0)));
                        line = line[..kept];
                        break;
                    case var character when character == '\t' || !char.IsControl(character):
                        var typed = character + keyboard.TakeText();
                        line += typed;
                        Echo(typed);
                        break;
                }
            }

            return line;
        }
        finally
        {
            Console.TreatControlCAsInput = false;
            screen.WriteLine();
        }

        void Echo(string text) => screen.Write(echoes ? Shown(text) : "");

        static string Shown(string text) => Terminal.Neutralize(text.Replace('\t', ' '));
    }
}
