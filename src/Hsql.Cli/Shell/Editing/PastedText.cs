using System.Text;
using Hsql.Cli.Output;
using Hsql.Sql;

namespace Hsql.Cli.Shell.Editing;

/// <summary>Brings text into the editor, which cannot draw a tab. One within quotes is data, so a sign stands for it.</summary>
internal static class PastedText
{
    private const char TabSign = '␉';

    /// <summary>Takes the waiting lines up to the end of one entry, so that a script runs as if it were typed.</summary>
    public static string Take(Keyboard keyboard, string before, string after, Func<string, bool> isComplete)
    {
        var text = new StringBuilder(keyboard.TakeText());
        var goesOn = false;
        while (keyboard.HasEnter && (goesOn || !isComplete($"{before}{text}{after}")))
        {
            keyboard.Take();
            var line = keyboard.TakeText();
            text.Append('\n').Append(line);

            // Only a typed blank line sets a statement aside. Not asking after a comma saves reading a long list again for each row.
            goesOn = line.TrimEnd() is [] or [.., ','];
        }

        return text.ToString();
    }

    public static string ToEditor(string before, string text)
    {
        var whole = before + text;
        var shown = new StringBuilder();
        var lexer = new Lexer(whole);
        var token = lexer.Next();
        for (var i = before.Length; i < whole.Length; i++)
        {
            while (token.End <= i && token.Kind != TokenKind.End)
            {
                token = lexer.Next();
            }

            _ = whole[i] switch
            {
                '\t' => token.Start < i ? shown.Append(TabSign) : shown.Append("    "),
                not '\n' and var control when char.IsControl(control) => shown.Append(Terminal.Neutralize(control.ToString())),
                var other => shown.Append(other),
            };
        }

        return shown.ToString();
    }

    public static string FromEditor(string text) => text.Replace(TabSign, '\t').Replace("\r\n", "\n", StringComparison.Ordinal);
}
