using System.Globalization;
using System.Text.RegularExpressions;
using Hsql.Cli.Transfer.Model;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Postgres;

/// <summary>Turns the SQL that PostgreSQL prints back into what was likely typed. What remains its own fails to parse.</summary>
internal static partial class PostgresText
{
    private const char WasQuoted = ' ';
    private const string Literal = @"'\d+'";
    private const string Name = """(?:\w+|"\d+")""";

    // These see each literal and quoted name as a number in its quotes.
    private static readonly (Regex Pattern, string Replacement)[] Rules =
    [
        (new($"({Literal})::date"), "DATE $1"),
        (new($"({Literal})::(time|timestamp) with(?:out)? time zone"), "$2 $1"),
        (new(@"(\d|NULL)::(?:numeric|double precision|bigint|integer|smallint|real)\b"), "$1"),
        (new($@"(?<![\w."")])({Name}(?:\.{Name})?)::(numeric|bigint|integer|date)\b(?!\()"), "CAST($1 AS $2)"),
        (new($@"(?<![\w."")])({Name}(?:\.{Name})?)::double precision"), "CAST($1 AS DOUBLE)"),
        (new(@"::(?:text|character varying|bpchar)\b(?!\()(?:\[\])?"), ""),
        (new($@"({Literal})::(?!interval|bytea){Name}(?:\.{Name})?(?:\[\])?"), "$1"),
        (new(@"= ANY \(ARRAY\[([^\[\]]*)\]\)"), "IN ($1)"),
        (new(@"<> ALL \(ARRAY\[([^\[\]]*)\]\)"), "NOT IN ($1)"),
        (new(" !~~ "), " NOT LIKE "),
        (new(" ~~ "), " LIKE "),
    ];

    public static Expression Expression(string text) => Respell(SqlParser.ParseExpression(Translate(text)));

    public static Query Query(string text) => Respell(Trees.ParseQuery(Translate(text)));

    // Hsql's parser folds a bare name up, where PostgreSQL meant it as printed.
    private static T Respell<T>(T node)
        where T : SyntaxNode => Trees.Rewrite(node, part => part, name => name[0] == WasQuoted ? name[1..] : name.ToLowerInvariant());

    private static string Translate(string sql)
    {
        if (NextValue().Match(sql) is { Success: true } call)
        {
            sql = $"NEXT VALUE FOR {call.Groups[1].Value.Replace("''", "'", StringComparison.Ordinal)}";
        }

        sql = sql.Replace("'now'::text::date", "CURRENT_DATE", StringComparison.Ordinal);
        List<string> hidden = [];
        sql = Quoted().Replace(sql, match =>
        {
            if (match.Groups["number"].Success)
            {
                return $"({match.Groups["number"].Value})";
            }

            hidden.Add(match.Value[0] == '"' ? match.Value.Insert(1, $"{WasQuoted}") : match.Value);
            return $"{match.Value[0]}{hidden.Count - 1}{match.Value[0]}";
        });
        sql = Rules.Aggregate(sql, (text, rule) => rule.Pattern.Replace(text, rule.Replacement));
        return Quoted().Replace(sql, match => hidden[int.Parse(match.ValueSpan[1..^1], CultureInfo.InvariantCulture)]);
    }

    [GeneratedRegex(@"^nextval\('((?:[^']|'')*)'::regclass\)$")]
    private static partial Regex NextValue();

    [GeneratedRegex("""
        '(?<number>-?\d+(\.\d+)?)'(::(numeric|double precision|bigint|integer|smallint|real)\b)+|'([^']|'')*'|"([^"]|"")*"
        """)]
    private static partial Regex Quoted();
}
