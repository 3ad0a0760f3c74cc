using FsCheck;
using FsCheck.Fluent;

namespace Hsql.Sql.Tests;

/// <summary>Random expressions and queries, whose names are mostly keywords.</summary>
internal static class Trees
{
    public static readonly string[] KeywordTexts =
        [.. Enum.GetNames<Keyword>().Select(name =>
            string.Concat(name.Select((c, i) => i > 0 && char.IsUpper(c) ? $"_{c}" : $"{c}")).ToUpperInvariant())];

    public static readonly Gen<string> Names =
        Gen.OneOf(Gen.Elements(KeywordTexts), Gen.Elements("A", "b", "a \"b\"", "É", "1", "N", "X"));

    private static readonly Gen<Expression> Leaves = Gen.OneOf(
        Names.Select(Expression (name) => new ColumnExpression(null, name)),
        Names.Two().Select(Expression (names) => new ColumnExpression(new QualifiedName(null, names.Item1), names.Item2)),
        Gen.Elements(
            SqlValue.Null, SqlValue.From(true), SqlValue.From(7), SqlValue.From(1L << 40), SqlValue.From(1.50m), SqlValue.From(1e-7),
            SqlValue.From("it's\n--"), SqlValue.From([0, 255]), SqlValue.From(new DateOnly(2020, 2, 29)),
            SqlValue.From(new TimeOnly(1, 2, 3, 4)),
            SqlValue.From(DateTime.MaxValue), SqlValue.From(DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromHours(-2))),
            SqlValue.From(TimeSpan.FromTicks(-123456789012345)), SqlValue.From(Guid.AllBitsSet))
            .Select(Expression (value) => new LiteralExpression(value)));

    public static Gen<SyntaxList<T>> Lists<T>(Gen<T> item, int least) =>
        Gen.Choose(least, least + 1).SelectMany(item.ArrayOf).Select(items => SyntaxList.Create<T>(items));

    public static Gen<Expression> Expressions(int depth) => depth <= 0 ? Leaves : Gen.Choose(0, 19).SelectMany(shape => shape switch
    {
        0 => Leaves,
        1 => Queries(depth - 1).Select(Expression (query) => new SubqueryExpression(query)),
        2 => from query in Queries(depth - 1)
             from left in Expressions(depth - 1)
             from op in Gen.Elements(ComparisonOperator.Equal, ComparisonOperator.Less)
             select (Expression)new QuantifiedExpression(op, left, false, query),
        _ => from operands in Expressions(depth - 1).ArrayOf(3)
             from name in Names
             from variant in Gen.Choose(0, 4)
             select Compose(shape, variant, name, operands),
    });

    private static Expression Compose(int shape, int variant, string name, Expression[] e) => shape switch
    {
        3 or 4 => new ArithmeticExpression((ArithmeticOperator)variant, e[0], e[1]),
        5 => new ComparisonExpression((ComparisonOperator)variant, e[0], e[1]),
        6 => new ConcatExpression(e[0], e[1]),
        7 => new LogicalExpression(variant < 2, [.. e]),
        8 or 9 => new NotExpression(e[0]),
        10 => new SignExpression(variant < 3, e[0]),
        11 => new IsNullExpression(e[0]),
        12 => new IsDistinctExpression(e[0], e[1]),
        13 => new BetweenExpression(e[0], e[1], e[2]),
        14 => new LikeExpression(e[0], e[1], variant < 2 ? e[2] : null),
        15 => new InExpression(e[0], [.. e.Skip(variant)]),
        16 => new CaseExpression(variant < 2 ? e[0] : null, [new WhenClause(e[1], e[2])], e[0]),
        17 => new IntervalExpression(e[0], (IntervalUnit)variant),
        18 => variant < 2 ? new RowExpression([.. e]) : new CastExpression(e[0], SqlType.Decimal with { Size = 9, Scale = variant - 2 }),
        _ => new FunctionCall(name, [.. e.Skip(variant)]) { Filter = variant == 0 ? e[0] : null },
    };

    public static Gen<Query> Queries(int depth) =>
        from body in Bodies(depth)
        from keys in Lists(Expressions(depth - 1), 0)
        select new Query(body) { OrderBy = [.. keys.Select(key => new OrderItem(key))], Limit = keys is [var key] ? key : null };

    private static Gen<QueryBody> Bodies(int depth) => Gen.Choose(0, depth > 0 ? 3 : 2).SelectMany(shape => shape switch
    {
        0 => Lists(Lists(Expressions(depth), 1), 1).Select(QueryBody (rows) => new ValuesBody(rows)),
        3 => from operands in Lists(Bodies(depth - 1), 2)
             from op in Gen.Elements(Enum.GetValues<SetOperator>())
             from isAll in Gen.Elements(true, false)
             select (QueryBody)new SetOperationBody(op, isAll, operands),
        _ => from item in Expressions(depth)
             from alias in Names
             from sources in Lists(Sources(depth - 1), 0)
             select (QueryBody)new SelectBody([new SelectItem(item, shape == 1 ? alias : null)]) { From = sources },
    });

    public static Gen<TableSource> Sources(int depth) => Gen.Choose(0, depth > 0 ? 2 : 0).SelectMany(shape => shape switch
    {
        0 => Names.Select(TableSource (name) => new NamedSource(new QualifiedName(null, name))),
        1 => Queries(depth - 1).Select(TableSource (query) => new DerivedSource(query)),
        _ => from sides in Sources(depth - 1).Two()
             from type in Gen.Elements(Enum.GetValues<JoinType>())
             from condition in Leaves
             select (TableSource)new JoinSource(type, sides.Item1, sides.Item2) { On = type == JoinType.Cross ? null : condition },
    });
}
