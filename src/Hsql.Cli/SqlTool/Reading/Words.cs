using Hsql.Sql;

namespace Hsql.Cli.SqlTool.Reading;

/// <summary>The words of commands.</summary>
internal static class Words
{
    public static string[] Split(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The first word, and what follows it if anything does.</summary>
    public static (string First, string? Others) SplitFirst(string text) =>
        text.Split((char[]?)null, 2, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) switch
        {
            [var first, var others] => (first, others),
            [var first] => (first, null),
            _ => ("", null),
        };

    /// <summary>The parts of NAME or SCHEMA.NAME as SQL reads them. Any other text is one name, exactly as it is.</summary>
    public static string[] NameParts(string text)
    {
        var lexer = new Lexer(text);
        Token[] tokens = [lexer.Next(), lexer.Next(), lexer.Next()];
        bool IsName(int i) => tokens[i].Kind is TokenKind.Word or TokenKind.QuotedName;
        return !IsName(0) ? [text]
            : tokens[0].Length == text.Length ? [tokens[0].GetName(text)]
            : tokens[1].Kind == TokenKind.Dot && IsName(2) && tokens[0].Length + 1 + tokens[2].Length == text.Length
                ? [tokens[0].GetName(text), tokens[2].GetName(text)]
                : [text];
    }

    public static string QuoteName(params string[] parts) =>
        string.Join('.', parts.Select(SqlText.Delimit));

    public static string QuoteText(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
}
