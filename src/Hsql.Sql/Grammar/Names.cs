using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>Names and aliases.</summary>
/// <remarks>
/// Here and in every grammar class, a rule is built on first use. Threads that race build equal rules, so either may win.
/// </remarks>
internal static class Names
{
    public static Parser<Token, string> Name => field ??= new Terminal<string>("a name", ahead => ahead.IsName(0), Read);

    /// <summary>A name where even a reserved word can mean nothing else.</summary>
    public static Parser<Token, string> AnyWord => field ??=
        new Terminal<string>("a name", ahead => ahead.Kind(0) is TokenKind.Word or TokenKind.QuotedName, Read);

    public static Parser<Token, QualifiedName> Qualified => field ??= Map(
        (first, second) => second is null ? new QualifiedName(null, first) : new QualifiedName(first, second),
        Name,
        AnyWord.Following(".").OrDefault()).Located();

    public static Parser<Token, QualifiedName> Unqualified => field ??= Name.To(name => new QualifiedName(null, name)).Located();

    public static Parser<Token, ColumnExpression> Column => field ??= Map(
        (first, second, third) => (second, third) switch
        {
            (null, _) => new ColumnExpression(null, first),
            (_, null) => new ColumnExpression(new QualifiedName(null, first), second),
            _ => new ColumnExpression(new QualifiedName(first, second), third),
        },
        Name,
        AnyWord.Following(".").OrDefault(),
        AnyWord.Following(".").OrDefault()).Located();

    public static Parser<Token, SyntaxList<string>> Columns => field ??= Name.List().InParens();

    /// <summary>A list of columns, or nothing, at a place where a parenthesis may also open a query.</summary>
    public static Parser<Token, SyntaxList<string>> OptionalColumns => field ??=
        new Choice<SyntaxList<string>>().At("(", () => Columns, ahead => !ahead.OpensQuery(0)).OrDefault();

    public static Parser<Token, string> Alias => field ??= new Choice<string>()
        .After("AS", () => Name)
        .Else(() => new Terminal<string>("an alias", IsBareAlias, Read));

    /// <summary>A name with IF EXISTS or IF NOT EXISTS on either side, and whether that was there.</summary>
    public static Parser<Token, (T Name, bool IsConditional)> Conditional<T>(this Parser<Token, T> name, string condition) =>
        Map((before, found, after) => (found, before || after), Has(condition), name, Has(condition));

    private static string Read(Token token, string text) => token is { Kind: TokenKind.QuotedName, Length: 2 }
        ? throw SqlError.UnexpectedToken.With("Unexpected \"\": expected a name that is not empty.")
        : token.GetName(text);

    // Without AS, a word that could start a clause or the next statement is an alias only where the token after it rules that out.
    private static bool IsBareAlias(Lookahead ahead)
    {
        var (word, next) = (ahead.Word(0), ahead.Word(1));
        var endsItem = ahead.Kind(1) is TokenKind.Comma or TokenKind.CloseParen || next is Keyword.From or Keyword.Where or Keyword.On;
        if (!ahead.IsName(0) || (word, next) is (Keyword.Delete, Keyword.From) or (Keyword.Call, Keyword.Left or Keyword.Right))
        {
            return false;
        }

        if (Words.StartsClause(word))
        {
            return endsItem;
        }

        var goesOn =
            next is Keyword.Join or Keyword.Having or Keyword.Union or Keyword.Except or Keyword.Intersect || Words.StartsClause(next);
        return !Words.StartsStatement(word) || endsItem || goesOn || (ahead.IsEnd(1) && !Words.IsWholeStatement(word));
    }
}
