namespace Hsql.Sql.Printing;

/// <summary>How tightly an expression binds, from the loosest.</summary>
internal enum Precedence
{
    Or,
    And,
    Not,
    Predicate,
    Concat,
    Sum,
    Product,
    Sign,
    Operand,
}

/// <summary>Prints expressions.</summary>
internal static class ExpressionPrinter
{
    public static SqlWriter Expression(this SqlWriter sql, Expression expression) => expression switch
    {
        LiteralExpression { Value: { Kind: SqlKind.Decimal, Scale: 0, Reference: null } } e => sql.Number(e.Value.Bits).Sql("."),
        LiteralExpression { Value.Kind: SqlKind.Uuid } e => sql.Sql("UUID ").String(SqlText.Format(e.Value)),
        LiteralExpression e => sql.Sql(SqlText.ToLiteral(e.Value)),
        ParameterExpression e => sql.Sql(e.Name is null ? "?" : $"@{e.Name}"),
        ColumnExpression e => sql.Node("", e.Table).If(e.Table is not null, ".").Name(e.Name),
        StarExpression e => sql.Node("", e.Table).Sql(e.Table is null ? "*" : ".*"),
        DefaultExpression => sql.Sql("DEFAULT"),
        SignExpression e => sql.Sql(e.IsNegative ? "-" : "+").Operand(e.Operand, Precedence.Operand),
        ArithmeticExpression e => sql.Infix(e.Left, Symbol(e.Operator), e.Right, PrecedenceOf(e)),
        ConcatExpression e => sql.Infix(e.Left, " || ", e.Right, Precedence.Concat),
        ComparisonExpression e => sql.Infix(e.Left, Symbol(e.Operator), e.Right, Precedence.Predicate),
        LogicalExpression e => sql.Logical(e),
        NotExpression { Operand: IsNullExpression { Operand: RowExpression } test } => sql.Sql("NOT ").Operand(test, Precedence.Not),
        NotExpression e => sql.Predicate(e.Operand, " NOT") ?? sql.Sql("NOT ").Operand(e.Operand, Precedence.Not),
        ExistsExpression e => sql.Sql("EXISTS ").Enclosed(e.Query),
        SubqueryExpression e => sql.Enclosed(e.Query),
        RowExpression e => sql.Sql("(").List(e.Items).Sql(")"),
        CaseExpression e => sql.OpenIndented().Sql("CASE").Node(" ", e.Operand).Join(e.Whens, "", branch => sql.Clause("", branch))
            .Clause("ELSE ", e.Else).Mark(Mark.Outdent).Break().Sql("END").Mark(Mark.Close),
        CastExpression e => sql.Node("CAST(", e.Operand).Sql($" AS {e.Type})"),
        NextValueExpression e => sql.Node("NEXT VALUE FOR ", e.Sequence),
        IntervalExpression e => sql.Sql("INTERVAL ").Enclosed(e.Count, !IsPlainNumber(e.Count)).Sql(" ").Words(e.Unit),
        FunctionCall e => sql.Call(e),
        QuantifiedExpression e when !IsIn(e) =>
            sql.Operand(e.Left, Precedence.Predicate).Sql(Symbol(e.Operator)).Sql(e.IsAll ? "ALL " : "ANY ").Enclosed(e.Query),
        _ => sql.Predicate(expression, "") ?? throw SqlWriter.Unknown(expression),
    };

    public static SqlWriter? ExpressionPart(this SqlWriter sql, SyntaxNode node) => node switch
    {
        WhenClause n => sql.Node("WHEN ", n.When).Node(" THEN ", n.Then),
        NamedWindow n => sql.Name(n.Name).Node(" AS ", n.Window),
        WindowSpecification n => sql.Sql("(").Name("", n.BaseName)
            .List(n.BaseName is null ? "PARTITION BY " : " PARTITION BY ", n.PartitionBy)
            .List(n is { BaseName: null, PartitionBy: [] } ? "ORDER BY " : " ORDER BY ", n.OrderBy)
            .Node(n is { BaseName: null, PartitionBy: [], OrderBy: [] } ? "" : " ", n.Frame)
            .Sql(")"),
        WindowFrame { Exclusion: FrameExclusion.NoOthers } n => sql.Words(n.Unit).Node(" BETWEEN ", n.Start).Node(" AND ", n.End),
        WindowFrame n => sql.Node(n with { Exclusion = FrameExclusion.NoOthers }).Sql(" EXCLUDE ").Words(n.Exclusion),
        FrameBound { Offset: { } offset } n => sql.Operand(offset, Precedence.Concat).Sql(" ").Words(n.Direction),
        FrameBound n => sql.If(n.Direction != FrameDirection.CurrentRow, "UNBOUNDED ").Words(n.Direction),
        _ => null,
    };

    /// <summary>Writes an expression at a place that takes nothing looser than <paramref name="loosest"/>.</summary>
    public static SqlWriter Operand(this SqlWriter sql, Expression expression, Precedence loosest) =>
        sql.Enclosed(expression, PrecedenceOf(expression) < loosest);

    public static SqlWriter Value(this SqlWriter sql, string prefix, Expression? value) =>
        value is null ? sql : sql.Sql(prefix).Operand(value, Precedence.Concat);

    /// <summary>Writes items in parentheses. A lone subquery needs ROW, or the parentheses would read as more of its own.</summary>
    private static SqlWriter InList(this SqlWriter sql, SyntaxList<Expression> items) =>
        items is [SubqueryExpression] ? sql.Sql("(ROW(").List(items).Sql("))") : sql.Sql("(").List(items).Sql(")");

    private static SqlWriter Logical(this SqlWriter sql, LogicalExpression logical)
    {
        sql.OpenIndented();
        for (var i = 0; i < logical.Operands.Count; i++)
        {
            (i == 0 ? sql : sql.Break().Sql(logical.IsAnd ? "AND " : "OR ")).Operand(logical.Operands[i], PrecedenceOf(logical) + 1);
        }

        return sql.CloseIndented();
    }

    private static SqlWriter Infix(this SqlWriter sql, Expression left, string symbol, Expression right, Precedence precedence) =>
        sql.Operand(left, precedence).Sql(symbol).Operand(right, precedence + 1);

    /// <summary>Writes a predicate that has a place for NOT inside it; null for any other expression.</summary>
    private static SqlWriter? Predicate(this SqlWriter sql, Expression expression, string not) => expression switch
    {
        IsNullExpression e => sql.Operand(e.Operand, Precedence.Predicate).Sql($" IS{not} NULL"),
        IsDistinctExpression e => sql.Infix(e.Left, $" IS{not} DISTINCT FROM ", e.Right, Precedence.Predicate),
        BetweenExpression e => sql.Infix(e.Operand, $"{not} BETWEEN ", e.Low, Precedence.Predicate).Value(" AND ", e.High),
        LikeExpression e => sql.Infix(e.Operand, $"{not} LIKE ", e.Pattern, Precedence.Predicate).Value(" ESCAPE ", e.Escape),
        InExpression e => sql.Operand(e.Operand, Precedence.Predicate).Sql($"{not} IN ").InList(e.Items),
        QuantifiedExpression e when IsIn(e) => sql.Operand(e.Left, Precedence.Predicate).Sql($"{not} IN ").Enclosed(e.Query),
        _ => null,
    };

    private static SqlWriter Call(this SqlWriter sql, FunctionCall call)
    {
        var isPlain = call is { IsDistinct: false, OrderBy: [], Filter: null, Over: null };
        var word = SqlPrinter.PlainWord(call.Name);
        if (isPlain && call.Arguments is [] && Words.IsBareFunction(word ?? Keyword.None))
        {
            return sql.Sql(call.Name);
        }

        // A name that has a syntax of its own stays bare only where the call fits that syntax.
        var fits = isPlain && !call.Arguments.Any(argument => argument is StarExpression);
        var isBare = word switch
        {
            Keyword.Position => fits && call.Arguments is [var sought, _] && PrecedenceOf(sought) >= Precedence.Concat,
            Keyword.Substring => fits && call.Arguments.Count is 2 or 3,
            Keyword.Trim => fits && call.Arguments.Count is 1 or 2,
            _ =>
                word is Keyword.Left or Keyword.Right or Keyword.Insert or Keyword.Truncate || SqlPrinter.QuoteName(call.Name) == call.Name,
        };
        return (isBare ? sql.Sql(call.Name) : sql.Quoted(call.Name))
            .Sql("(").If(call.IsDistinct, "DISTINCT ").List(call.Arguments).List(" ORDER BY ", call.OrderBy).Sql(")")
            .Node(" FILTER (WHERE ", call.Filter).If(call.Filter is not null, ")")
            .Node(" OVER ", call.Over);
    }

    private static bool IsIn(QuantifiedExpression expression) => expression is { Operator: ComparisonOperator.Equal, IsAll: false };

    private static bool IsPlainNumber(Expression expression) =>
        expression is LiteralExpression { Value.Kind: SqlKind.Integer or SqlKind.BigInt, Value.Bits: >= 0 };

    private static Precedence PrecedenceOf(Expression expression) => expression switch
    {
        LogicalExpression e => e.IsAnd ? Precedence.And : Precedence.Or,
        NotExpression => Precedence.Not,
        ComparisonExpression or QuantifiedExpression or IsNullExpression or IsDistinctExpression => Precedence.Predicate,
        BetweenExpression or LikeExpression or InExpression => Precedence.Predicate,
        ConcatExpression => Precedence.Concat,
        ArithmeticExpression e => e.Operator is ArithmeticOperator.Add or ArithmeticOperator.Subtract ? Precedence.Sum : Precedence.Product,
        SignExpression => Precedence.Sign,

        // A tree built by hand may hold numbers whose spelling is itself an operation.
        LiteralExpression { Value: { Kind: SqlKind.Double } number } when !double.IsFinite(number.AsDouble) => Precedence.Product,
        LiteralExpression { Value: { Kind: >= SqlKind.TinyInt and <= SqlKind.Double } number } when number.Unscaled.Sign < 0 =>
            Precedence.Sign,
        _ => Precedence.Operand,
    };

    private static string Symbol(ArithmeticOperator op) => op switch
    {
        ArithmeticOperator.Add => " + ",
        ArithmeticOperator.Subtract => " - ",
        ArithmeticOperator.Multiply => " * ",
        ArithmeticOperator.Divide => " / ",
        _ => " % ",
    };

    private static string Symbol(ComparisonOperator op) => op switch
    {
        ComparisonOperator.Equal => " = ",
        ComparisonOperator.NotEqual => " <> ",
        ComparisonOperator.Less => " < ",
        ComparisonOperator.LessOrEqual => " <= ",
        ComparisonOperator.Greater => " > ",
        _ => " >= ",
    };
}
