using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>Operators, from the loosest to the tightest. The prefix operators are among the <see cref="Operands"/>.</summary>
internal static class Expressions
{
    private const string Operator = "an operator";

    // A constant that ends a list item skips the levels of operators: bulk data consists of little else.
    public static Parser<Token, Expression> Expression => field ??= new Choice<Expression>()
        .At(TokenKind.Number, () => Constants.Literal, EndsItem)
        .At(TokenKind.String, () => Constants.Literal, EndsItem)
        .At(TokenKind.Parameter, () => Constants.Parameter, EndsItem)
        .Else(() => new Nested<Expression>(() => Logical("OR", isAnd: false, Logical("AND", isAnd: true, Predicate))));

    public static Parser<Token, SyntaxList<Expression>> List => field ??= Expression.List();

    public static Parser<Token, Expression> OrDefaultKeyword => field ??= new Choice<Expression>("an expression")
        .Makes("DEFAULT", () => new DefaultExpression(), ahead => ahead.Kind(1) != TokenKind.Dot)
        .Else(() => Expression);

    public static Parser<Token, Expression> Predicate => field ??= new Chain<Expression>(Value, Operator)
        .Comparing("=", ComparisonOperator.Equal)
        .Comparing("<>", ComparisonOperator.NotEqual)
        .Comparing("<", ComparisonOperator.Less)
        .Comparing("<=", ComparisonOperator.LessOrEqual)
        .Comparing(">", ComparisonOperator.Greater)
        .Comparing(">=", ComparisonOperator.GreaterOrEqual)
        .After("IS", () => Map((isNot, test) => (isNot, test), Has("NOT"), IsTest), (left, right) => right.test(left, right.isNot))
        .Negatable(
            "IN",
            () => Queries.Parenthesized,
            (left, query) => new QuantifiedExpression(ComparisonOperator.Equal, left, false, query),
            needsQuery: true)
        .Negatable("IN", () => List.OrDefault().InParens(), (left, items) => new InExpression(left, items))
        .Negatable(
            "BETWEEN",
            () => Map(Tuple.Create, Value, Value.Following("AND")),
            (left, range) => new BetweenExpression(left, range.Item1, range.Item2))
        .Negatable("LIKE", () => Map(Tuple.Create, Value, Escape), (left, like) => new LikeExpression(left, like.Item1, like.Item2));

    /// <summary>
    /// An expression with no comparison or logic outside parentheses. As in 1.8, <c>||</c> binds more loosely than <c>+</c>.
    /// </summary>
    public static Parser<Token, Expression> Value => field ??=
        new Chain<Expression>(Sum, Operator).After("||", () => Sum, (left, right) => new ConcatExpression(left, right));

    private static Parser<Token, Expression> Sum => field ??= new Chain<Expression>(Product, Operator)
        .Computing("+", ArithmeticOperator.Add, Product)
        .Computing("-", ArithmeticOperator.Subtract, Product);

    private static Parser<Token, Expression> Product => field ??= new Chain<Expression>(Operands.Operand, Operator)
        .Computing("*", ArithmeticOperator.Multiply, Operands.Operand)
        .Computing("/", ArithmeticOperator.Divide, Operands.Operand)
        .Computing("%", ArithmeticOperator.Modulo, Operands.Operand);

    private static Parser<Token, Expression?> Escape => field ??=
        new Choice<Expression>().After("ESCAPE", () => Value).After("{ ESCAPE", () => Value.Before("}")).OrDefault();

    /// <summary>What follows IS [NOT], as a function of the operand and of whether NOT was there.</summary>
    private static Parser<Token, Func<Expression, bool, Expression>> IsTest => new Choice<Func<Expression, bool, Expression>>()
        .Is("NULL", NullTest)
        .Is("UNKNOWN", (left, isNot) => Negated(isNot, new IsNullExpression(left)))
        .Is("TRUE", (left, isNot) => Negated(!isNot, new IsDistinctExpression(left, new LiteralExpression(SqlValue.From(true)))))
        .Is("FALSE", (left, isNot) => Negated(!isNot, new IsDistinctExpression(left, new LiteralExpression(SqlValue.From(false)))))
        .After("DISTINCT FROM", () => Value.To(
            Func<Expression, bool, Expression> (right) => (left, isNot) => Negated(isNot, new IsDistinctExpression(left, right))));

    private static bool EndsItem(Lookahead ahead) => ahead.Kind(1) is TokenKind.Comma or TokenKind.CloseParen;

    // A row IS NOT NULL when none of its items is, which says more than that not all of them are.
    private static Expression NullTest(Expression operand, bool isNot) => isNot && operand is RowExpression row
        ? new NotExpression(new LogicalExpression(IsAnd: false, [.. row.Items.Select(item => new IsNullExpression(item))]))
        : Negated(isNot, new IsNullExpression(operand));

    private static Expression Negated(bool isNot, Expression condition) => isNot ? new NotExpression(condition) : condition;

    private static Chain<Expression> Logical(string word, bool isAnd, Parser<Token, Expression> operand) =>
        new Chain<Expression>(operand, Operator)
            .After(
                word,
                () => operand.List(new Choice<bool>(Operator).Is(word, true)),
                (first, rest) => new LogicalExpression(isAnd, [first, .. rest]));

    private static Chain<Expression> Computing(
        this Chain<Expression> chain, string symbol, ArithmeticOperator op, Parser<Token, Expression> operand) =>
        chain.After(symbol, () => operand, (left, right) => new ArithmeticExpression(op, left, right));

    private static Chain<Expression> Comparing(this Chain<Expression> chain, string symbol, ComparisonOperator op) => chain
        .After(
            symbol,
            () => Map(Tuple.Create, OneWordOf(Keyword.All, Keyword.Any, Keyword.Some), Queries.Parenthesized),
            (left, right) => new QuantifiedExpression(op, left, right.Item1 == Keyword.All, right.Item2),
            ahead => ahead.Word(1) == Keyword.All || (ahead.Word(1) is Keyword.Any or Keyword.Some && ahead.OpensQuery(2)))
        .After(symbol, () => Value, (left, right) => new ComparisonExpression(op, left, right));

    private static Chain<Expression> Negatable<T>(
        this Chain<Expression> chain,
        string word,
        Func<Parser<Token, T>> rest,
        Func<Expression, T, Expression> make,
        bool needsQuery = false) => chain
        .After(word, rest, make, ahead => !needsQuery || ahead.OpensQuery(1))
        .After($"NOT {word}", rest, (left, right) => new NotExpression(make(left, right)), ahead => !needsQuery || ahead.OpensQuery(2));
}
