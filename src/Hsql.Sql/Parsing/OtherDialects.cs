namespace Hsql.Sql.Parsing;

/// <summary>Recognises what people bring from other databases, at the token where parsing failed, and says what to write here.</summary>
internal static class OtherDialects
{
    public static string? Advice(Token unexpected, string text)
    {
        var lexer = new Lexer(text, unexpected.End, unexpected.Position);
        return (Spelled(unexpected, text), Spelled(lexer.Next(), text)) switch
        {
            ("`" or "[", _) => "Names are quoted with double quotes.",
            (":", ":") => "Write CAST(value AS type).",
            (":" or "$", _) => "A parameter is ? or @name.",
            ("&" or "|", _) => "Use BITAND or BITOR.",
            ("ILIKE", _) => "Write LOWER(text) LIKE LOWER(pattern).",
            ("AUTOINCREMENT" or "AUTO_INCREMENT", _) => "Write IDENTITY.",
            ("ON", "CONFLICT" or "DUPLICATE") or ("REPLACE", "INTO") => "Use MERGE.",
            ("OR", "REPLACE" or "IGNORE") => "For rows use MERGE; for a definition, DROP ... IF EXISTS first.",
            _ => null,
        };
    }

    private static string Spelled(Token token, string text) => token switch
    {
        { Kind: TokenKind.Word } => token.GetName(text),
        { Length: 1 } => token.GetSpan(text).ToString(),
        _ => "",
    };
}
