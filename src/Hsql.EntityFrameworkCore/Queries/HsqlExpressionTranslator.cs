using System.Linq.Expressions;
using Hsql.EntityFrameworkCore.Queries.Translators;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries;

/// <summary>Translates C#'s operators and casts, and the calls that need more than their translated arguments.</summary>
internal sealed class HsqlExpressionTranslator(
    RelationalSqlTranslatingExpressionVisitorDependencies dependencies,
    QueryCompilationContext context,
    QueryableMethodTranslatingExpressionVisitor queryableTranslator)
    : RelationalSqlTranslatingExpressionVisitor(dependencies, context, queryableTranslator)
{
    private readonly QueryCompilationContext _context = context;

    private static Expression NotTranslated => QueryCompilationContext.NotTranslatedExpression;

    private ISqlExpressionFactory Sql => Dependencies.SqlExpressionFactory;

    public override SqlExpression? GenerateGreatest(IReadOnlyList<SqlExpression> expressions, Type resultType) =>
        Extreme("GREATEST", expressions, resultType);

    public override SqlExpression? GenerateLeast(IReadOnlyList<SqlExpression> expressions, Type resultType) =>
        Extreme("LEAST", expressions, resultType);

    protected override Expression VisitBinary(BinaryExpression binaryExpression)
    {
        var type = binaryExpression.Type.WithoutNullable();
        if (binaryExpression.NodeType == ExpressionType.ArrayIndex && binaryExpression.Left.Type == typeof(byte[]))
        {
            return Visit(binaryExpression.Left) is SqlExpression bytes && Visit(binaryExpression.Right) is SqlExpression index
                ? BytesTranslator.ElementAt(Sql, bytes, index) ?? NotTranslated
                : NotTranslated;
        }

        if (!Arithmetic.Applies(binaryExpression.NodeType, type))
        {
            var translated = base.VisitBinary(binaryExpression);
            return translated is SqlBinaryExpression comparison ? NotANumber.Guard(Sql, comparison) : translated;
        }

        return Operand(binaryExpression.Left) is SqlExpression left && Operand(binaryExpression.Right) is SqlExpression right
            ? Arithmetic.Translate(Sql, binaryExpression.NodeType, left, right, type) ?? NotTranslated
            : NotTranslated;
    }

    protected override Expression VisitUnary(UnaryExpression unaryExpression)
    {
        var (from, to) = (unaryExpression.Operand.Type.WithoutNullable(), unaryExpression.Type.WithoutNullable());
        if (unaryExpression.NodeType == ExpressionType.ArrayLength && from == typeof(byte[]))
        {
            return Visit(unaryExpression.Operand) is SqlExpression bytes && bytes.IsPlain()
                ? Sql.Call("LENGTH", typeof(int), bytes)
                : NotTranslated;
        }

        if (unaryExpression.NodeType is ExpressionType.Convert or ExpressionType.ConvertChecked && Conversions.Differs(from, to))
        {
            return Visit(unaryExpression.Operand) is SqlExpression operand ? Conversions.Cast(Sql, operand, to) ?? NotTranslated
                : NotTranslated;
        }

        return base.VisitUnary(unaryExpression);
    }

    protected override Expression VisitMethodCall(MethodCallExpression methodCallExpression)
    {
        switch (methodCallExpression)
        {
            case { Method.Name: nameof(string.StartsWith), Object: { } text, Arguments: [var prefix] } when text.Type == typeof(string):
                return Visit(text) is SqlExpression sqlText && Visit(prefix) is SqlExpression sqlPrefix
                    ? new TextSearch(Sql).StartsWith(sqlText, sqlPrefix, _context) ?? NotTranslated
                    : NotTranslated;
            case { Method.Name: nameof(string.Join), Arguments: [var separator, NewArrayExpression parts] }
                when methodCallExpression.Method.DeclaringType == typeof(string) && parts.NodeType == ExpressionType.NewArrayInit:
                return Join(separator, [.. parts.Expressions]) ?? NotTranslated;
            default:
                return base.VisitMethodCall(methodCallExpression);
        }
    }

    // SQL widens small integers by itself, so the casts that C# adds can go. Only an operand that is joined as text is boxed.
    private Expression Operand(Expression operand) => operand switch
    {
        UnaryExpression { NodeType: ExpressionType.Convert, Operand: var inner } when operand.Type == typeof(object) =>
            Visit(inner.Type.IsEnum ? Expression.Call(inner, typeof(object).GetMethod(nameof(ToString))!) : inner),
        UnaryExpression { NodeType: ExpressionType.Convert, Operand: var inner } when operand.Type.WithoutNullable() == typeof(int)
            && Type.GetTypeCode(inner.Type.WithoutNullable()) is >= TypeCode.SByte and <= TypeCode.Int32 => Operand(inner),
        _ => Visit(operand),
    };

    private SqlExpression? Join(Expression separator, Expression[] parts)
    {
        var between = Operand(separator) as SqlExpression;
        var pieces = parts.SelectMany(part => new[] { between, Operand(part) as SqlExpression }).Skip(1);
        return pieces.Aggregate(
            (SqlExpression?)Sql.Constant(""),
            (joined, piece) => joined is null || piece is null ? null : Arithmetic.Concatenate(Sql, joined, piece));
    }

    private SqlExpression? Extreme(string name, IReadOnlyList<SqlExpression> values, Type type)
    {
        var mapping = ExpressionExtensions.InferTypeMapping(values);
        SqlExpression[] typed = [.. values.Select(value => Sql.ApplyTypeMapping(value, mapping))];
        if (!type.IsValueType)
        {
            // One NULL makes the function NULL, where LINQ skips it. EF Core allows for that with value types alone.
            var any = typed.Aggregate((first, second) => Sql.Coalesce(first, second));
            typed = [.. typed.Select(value => Sql.Coalesce(value, any))];
        }

        return Sql.Function(name, typed, nullable: true, typed.Select(_ => true), type, mapping?.ClrType == type ? mapping : null);
    }

    internal sealed class Factory(RelationalSqlTranslatingExpressionVisitorDependencies dependencies)
        : IRelationalSqlTranslatingExpressionVisitorFactory
    {
        public RelationalSqlTranslatingExpressionVisitor Create(
            QueryCompilationContext queryCompilationContext,
            QueryableMethodTranslatingExpressionVisitor queryableMethodTranslatingExpressionVisitor) =>
            new HsqlExpressionTranslator(dependencies, queryCompilationContext, queryableMethodTranslatingExpressionVisitor);
    }
}
