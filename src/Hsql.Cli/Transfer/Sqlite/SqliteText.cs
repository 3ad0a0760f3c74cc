using System.Text.RegularExpressions;
using Hsql.Cli.Transfer.Model;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Sqlite;

/// <summary>Reads the SQL that SQLite keeps as it was typed.</summary>
internal static partial class SqliteText
{
    /// <summary>The conditions of a CREATE TABLE's checks, which no pragma gives.</summary>
    public static IEnumerable<string> Checks(string createTable)
    {
        var tokens = Tokens(createTable);
        foreach (var start in Enumerable.Range(0, tokens.Count).Where(i => IsWord(tokens[i], "CHECK")))
        {
            var end = start + 1;
            for (var depth = 1; depth > 0 && ++end < tokens.Count;)
            {
                depth += tokens[end].Value switch { "(" => 1, ")" => -1, _ => 0 };
            }

            yield return createTable[(tokens[start + 1].Index + 1)..tokens[end].Index];
        }
    }

    public static Query QueryOf(string createView) =>
        Trees.ParseQuery(Translate(createView[(Tokens(createView).First(token => IsWord(token, "AS")).Index + 2)..]));

    public static Expression Expression(string text) => SqlParser.ParseExpression(Translate(text));

    public static Expression Default(string text) => string.Concat(Tokens(text)).ToUpperInvariant() switch
    {
        "DATETIME('NOW')" or "DATETIME('NOW','LOCALTIME')" or "DATETIME()" => new FunctionCall("CURRENT_TIMESTAMP", []),
        "DATE('NOW')" or "DATE()" => new FunctionCall("CURRENT_DATE", []),

        // A default cannot name a column, so SQLite takes "text" for text.
        _ => Tokens(text) is [{ Value: ['"', .. var inner, '"'] }]
            ? new LiteralExpression(SqlValue.From(inner.Replace("\"\"", "\"", StringComparison.Ordinal)))
            : Expression(text),
    };

    /// <summary>SQLite ignores case, and Hsql does not: each name takes the spelling of the first declaration that it matches.</summary>
    public static T Respell<T>(T node, IReadOnlyList<string> declared)
        where T : SyntaxNode => Trees.Rewrite(node, part => part, name => Find(declared, name) ?? name.ToUpperInvariant());

    public static string? Find(IEnumerable<string> declared, string name) =>
        declared.FirstOrDefault(candidate => candidate.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static bool IsWord(Match token, string word) => token.Value.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static List<Match> Tokens(string sql) => [.. Token().Matches(sql).Where(token => !token.Groups["comment"].Success)];

    private static string Translate(string sql) => Token().Replace(sql, token => token.Value switch
    {
        ['[', .. var name, ']'] => Trees.Quote(name),
        ['`', .. var name, '`'] => Trees.Quote(name.Replace("``", "`", StringComparison.Ordinal)),
        "==" => "=",
        var other => other,
    });

    [GeneratedRegex(
        """(?<comment>--[^\n]*|/\*.*?(\*/|\z))|'([^']|'')*'|"([^"]|"")*"|`([^`]|``)*`|\[[^\]]*\]|[\w$]+|==|\S""",
        RegexOptions.Singleline)]
    private static partial Regex Token();
}
