using System.Text;
using Hsql.Sql;

namespace Hsql.Ado;

/// <summary>What logs and traces may say of a command's text.</summary>
/// <param name="Operation">The word that it starts with, BATCH for several statements, or null. Metrics need few values.</param>
/// <param name="Text">The text without comments, and with <c>?</c> for each literal and for whatever might be a password.</param>
internal sealed record QuerySummary(string? Operation, string Text)
{
    public const string Batch = "BATCH";
    public const int MaxLength = 2048;

    public static QuerySummary Of(string sql)
    {
        var text = new StringBuilder();
        var lexer = new Lexer(sql);
        var (statements, end) = (0, 0);
        var (first, previous, isSecret) = ("", "", false);
        for (var token = lexer.Next(); token.Kind != TokenKind.End && text.Length < MaxLength; token = lexer.Next())
        {
            var word = token.Kind == TokenKind.Word ? token.GetName(sql) : "";
            if (token.Kind == TokenKind.Semicolon)
            {
                isSecret = false;
            }
            else if (end == 0 || previous == ";")
            {
                (statements, first) = (statements + 1, word);
            }

            if (!isSecret)
            {
                var isHidden = token.Kind is TokenKind.String or TokenKind.Number or TokenKind.Binary or TokenKind.Error
                    || word is "TRUE" or "FALSE";
                text.Append(token.Start > end && end > 0 ? " " : "").Append(isHidden ? "?" : token.GetSpan(sql));

                // A password may be a bare or quoted name, and may follow a misspelt keyword.
                isSecret = (previous, word) is (_, "CONNECT") or ("CREATE" or "ALTER", "USER")
                    || ((previous, word) is ("SET", "PASSWORD") && (first == "SET" || Peek(lexer) != TokenKind.Equal));
                text.Append(isSecret ? " ?" : "");
            }

            // Past a bad token there is no telling what is quoted.
            if (token.Kind == TokenKind.Error)
            {
                break;
            }

            (previous, end) = (token.Kind == TokenKind.Semicolon ? ";" : word, token.End);
        }

        return new(statements > 1 ? Batch : IsOperation(first) ? first : null, text.ToString(0, Math.Min(text.Length, MaxLength)));
    }

    private static TokenKind Peek(Lexer copy) => copy.Next().Kind;

    private static bool IsOperation(string word) => word is "SELECT" or "WITH" or "VALUES" or "CALL" or "INSERT" or "UPDATE" or "DELETE"
        or "MERGE" or "TRUNCATE" or "CREATE" or "ALTER" or "DROP" or "GRANT" or "REVOKE" or "SET" or "START" or "COMMIT" or "ROLLBACK"
        or "SAVEPOINT" or "RELEASE" or "EXPLAIN" or "CONNECT" or "DISCONNECT" or "CHECKPOINT" or "SCRIPT" or "BACKUP" or "SHUTDOWN";
}
