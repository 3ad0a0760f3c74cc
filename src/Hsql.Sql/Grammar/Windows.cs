using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>Windows and their frames.</summary>
internal static class Windows
{
    public static Parser<Token, WindowSpecification> Over => field ??=
        Specification.Or(Names.Name.To(name => new WindowSpecification(name, [], [], null)));

    public static Parser<Token, NamedWindow> Named => field ??=
        Map((name, window) => new NamedWindow(name, window), Names.Name, Specification.Following("AS")).Located();

    private static Parser<Token, WindowSpecification> Specification => field ??= Map(
        (name, partitionBy, orderBy, frame) => new WindowSpecification(name, partitionBy, orderBy, frame),
        new Choice<string>().At(TokenKind.Word, () => Names.Name, IsBaseName).At(TokenKind.QuotedName, () => Names.Name).OrDefault(),
        Clause("PARTITION BY", () => Expressions.List),
        Queries.OrderBy,
        Frame.OrDefault()).InParens().Located();

    private static Parser<Token, WindowFrame> Frame => Map(
        (unit, bounds, exclusion) => new WindowFrame(unit, bounds.Start, bounds.End, exclusion),
        OneWordOf(System.Enum.GetValues<FrameUnit>()),
        Map((start, end) => (Start: start, End: end), Bound.Following("BETWEEN"), Bound.Following("AND"))
            .Or(Bound.To(start => (Start: start, End: new FrameBound(FrameDirection.CurrentRow)))),
        Clause("EXCLUDE", () => OneWordOf(FrameExclusion.Group, FrameExclusion.Ties)
            .Is("CURRENT ROW", FrameExclusion.CurrentRow)
            .Is("NO OTHERS", FrameExclusion.NoOthers))).Located();

    private static Parser<Token, FrameBound> Bound => field ??= new Choice<FrameBound>()
        .Makes("CURRENT ROW", () => new FrameBound(FrameDirection.CurrentRow))
        .After("UNBOUNDED", () => Direction.To(direction => new FrameBound(direction)))
        .Else(() =>
            Map((offset, direction) => new FrameBound(direction, offset), new Nested<Expression>(() => Expressions.Value), Direction));

    private static Parser<Token, FrameDirection> Direction => field ??= OneWordOf(FrameDirection.Preceding, FrameDirection.Following);

    /// <summary>Whether OVER starts a window here, rather than being an alias.</summary>
    public static bool StartsOver(Lookahead ahead) => ahead.Kind(1) == TokenKind.OpenParen || ahead.IsName(1);

    private static bool IsBaseName(Lookahead ahead) =>
        ahead.Word(0) is not (Keyword.Partition or Keyword.Order or Keyword.Rows or Keyword.Range or Keyword.Groups);
}
