using Hsql.Ado;

namespace Hsql.Sql.Parsing;

/// <summary>Words the error for a token that no rule accepts.</summary>
internal static class SyntaxErrors
{
    private const int LongestExcerpt = 40;

    public static HsqlException Unexpected(Token token, string text, string[] expected)
    {
        var excerpt = Excerpt(token.GetSpan(text));
        if (token.Kind == TokenKind.Error && Malformed(token.GetSpan(text), excerpt) is var (error, message))
        {
            return token.Position.Error(error, message);
        }

        var found = token.Kind switch
        {
            TokenKind.End => "end of the text",
            TokenKind.Word when Words.IsReserved(token.Keyword) => $"keyword {excerpt}",
            TokenKind.Word or TokenKind.QuotedName or TokenKind.String or TokenKind.Number or TokenKind.Binary => excerpt,
            _ when excerpt is [var single] && single is < ' ' or > '~' => $"character U+{(int)single:X4}",
            _ => $"'{excerpt}'",
        };
        var alternatives = expected.Length > 1 ? $"{string.Join(", ", expected[..^1])} or {expected[^1]}" : string.Concat(expected);
        var keywords = expected.Where(phrase => char.IsUpper(phrase[0])).Select(phrase => phrase.Split(' ')[0]);
        var hint = OtherDialects.Advice(token, text) is { } advice ? $" {advice}"
            : token.Kind == TokenKind.Word && token.Keyword == Keyword.None ? Spelling.Suggest(excerpt, keywords)
            : "";
        return token.Position.Error(SqlError.UnexpectedToken, $"Unexpected {found}: expected {alternatives}.{hint}");
    }

    private static (SqlError, string)? Malformed(ReadOnlySpan<char> token, string excerpt) => token switch
    {
        ['/', '*', ..] => (SqlError.UnexpectedEnd, "The comment is not closed: expected */."),
        ['"', ..] => (SqlError.UnexpectedEnd, $"The quoted name {excerpt} is not closed: expected \"."),
        ['X' or 'x', '\'', .., '\''] =>
            (SqlError.UnexpectedToken, $"Malformed binary literal {excerpt}: expected pairs of hexadecimal digits."),
        ['\'', ..] or [_, '\'', ..] => (SqlError.UnexpectedEnd, $"The string {excerpt} is not closed: expected '."),
        [(>= '0' and <= '9') or '.', ..] =>
            (SqlError.UnexpectedToken, $"Malformed number {excerpt}: expected a space or an operator after its digits."),
        _ => null,
    };

    private static string Excerpt(ReadOnlySpan<char> token)
    {
        var length = Math.Min(LongestExcerpt, token.IndexOfAny('\r', '\n') is >= 0 and var lineEnd ? lineEnd : token.Length);
        return length == token.Length ? token.ToString() : $"{token[..(char.IsLowSurrogate(token[length]) ? length - 1 : length)]}...";
    }
}
