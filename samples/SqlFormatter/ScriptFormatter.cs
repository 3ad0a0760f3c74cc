using System.Text;
using Hsql.Sql;

namespace SqlFormatter;

/// <summary>Formats a script. The syntax tree has neither comments nor the case of names, so those come from the tokens.</summary>
internal static class ScriptFormatter
{
    public static string Format(string script)
    {
        var output = new StringBuilder();
        ReadOnlySpan<Token> tokens = Tokenize(script);
        var offset = 0;
        while (true)
        {
            AppendComments(output, script[offset..tokens[0].Start]);
            if (tokens[0].Kind == TokenKind.End)
            {
                return output.Length == 0 ? "" : $"{output.ToString().TrimEnd()}\n";
            }

            var used = 1;
            if (tokens[0].Kind != TokenKind.Semicolon)
            {
                var statement = SqlParser.ParseStatement(script, tokens, out used);
                output.Append(Format(statement, script[tokens[0].Start..tokens[used - 1].End])).Append(";\n\n");
            }

            offset = tokens[used - 1].End;
            tokens = tokens[used..];
        }
    }

    private static string Format(Statement statement, string written)
    {
        var tokens = Tokenize(written);
        var hasComment = tokens.Zip(tokens.Skip(1)).Any(pair => !written.AsSpan(pair.First.End..pair.Second.Start).IsWhiteSpace());
        var printed = SqlPrinter.PrintIndented(statement);

        // SELECT TOP ? is printed with LIMIT ? at its end, which would change the order of the parameters.
        if (hasComment || SqlParser.ParseStatement(printed) != SqlParser.ParseStatement(written))
        {
            return written;
        }

        var spellings = tokens.Where(IsName).ToLookup(token => token.GetName(written), token => written[token.Start..token.End]);
        var respelled = printed.ToCharArray();
        foreach (var name in Tokenize(printed).Where(IsName))
        {
            spellings[name.GetName(printed)].FirstOrDefault()?.CopyTo(respelled.AsSpan(name.Start));
        }

        return new string(respelled);
    }

    private static void AppendComments(StringBuilder output, string gap)
    {
        var comments = gap.Trim();
        if (comments.Length == 0)
        {
            return;
        }

        // What starts on a statement's last line stays there.
        var lineEnd = gap.IndexOf('\n', StringComparison.Ordinal) is >= 0 and var end ? end : gap.Length;
        var sameLine = gap[..lineEnd].Trim();
        var endsStatement = output.Length > 2 && output.ToString(output.Length - 3, 3) == ";\n\n";
        if (sameLine.Length > 0 && !sameLine.Contains("/*", StringComparison.Ordinal) && endsStatement)
        {
            output.Insert(output.Length - 2, $" {sameLine}");
            comments = gap[lineEnd..].Trim();
        }

        output.Append(comments).Append(comments.Length > 0 ? "\n" : "");
    }

    private static bool IsName(Token token) => token is { Kind: TokenKind.Word, IsKeyword: false };

    private static Token[] Tokenize(string text)
    {
        var lexer = new Lexer(text);
        List<Token> tokens = [lexer.Next()];
        while (tokens[^1].Kind != TokenKind.End)
        {
            tokens.Add(lexer.Next());
        }

        return [.. tokens];
    }
}
