using System.Linq.Expressions;
using Hsql.EntityFrameworkCore.Queries.Json;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries;

/// <summary>Prints a translated query in Hsql's SQL.</summary>
internal sealed class HsqlQuerySqlGenerator(QuerySqlGeneratorDependencies dependencies) : QuerySqlGenerator(dependencies)
{
    protected override void GenerateLimitOffset(SelectExpression selectExpression)
    {
        if (selectExpression.Limit is { } limit)
        {
            Sql.AppendLine().Append("LIMIT ");
            Visit(limit);
        }

        if (selectExpression.Offset is { } offset)
        {
            Sql.AppendLine().Append("OFFSET ");
            Visit(offset);
        }
    }

    protected override Expression VisitCrossApply(CrossApplyExpression crossApplyExpression)
    {
        GenerateLateral("CROSS JOIN ", crossApplyExpression.Table);
        return crossApplyExpression;
    }

    protected override Expression VisitOuterApply(OuterApplyExpression outerApplyExpression)
    {
        GenerateLateral("LEFT JOIN ", outerApplyExpression.Table);
        Sql.Append(" ON TRUE");
        return outerApplyExpression;
    }

    protected override Expression VisitJsonScalar(JsonScalarExpression jsonScalarExpression)
    {
        Visit(JsonSql.Read(jsonScalarExpression));
        return jsonScalarExpression;
    }

    protected override Expression VisitTableValuedFunction(TableValuedFunctionExpression tableValuedFunctionExpression)
    {
        if (!JsonElements.Is(tableValuedFunctionExpression, out var array))
        {
            return base.VisitTableValuedFunction(tableValuedFunctionExpression);
        }

        JsonElements.Print(array, tableValuedFunctionExpression.Alias, Sql, this);
        return tableValuedFunctionExpression;
    }

    protected override Expression VisitValues(ValuesExpression valuesExpression)
    {
        var names = Dependencies.SqlGenerationHelper;
        base.VisitValues(valuesExpression);
        Sql.Append($" ({string.Join(", ", valuesExpression.ColumnNames.Select(name => names.DelimitIdentifier(name)))})");
        return valuesExpression;
    }

    protected override void GenerateValues(ValuesExpression valuesExpression)
    {
        if (valuesExpression.RowValues is not [_, ..] rows)
        {
            throw new InvalidOperationException(RelationalStrings.EmptyCollectionNotSupportedAsInlineQueryRoot);
        }

        Sql.Append("VALUES ");
        GenerateList(rows);
    }

    // A bare VALUES would lose its columns' names.
    protected override bool TryGenerateWithoutWrappingSelect(SelectExpression selectExpression) =>
        selectExpression.Tables is not [ValuesExpression] && base.TryGenerateWithoutWrappingSelect(selectExpression);

    protected override string GetOperator(SqlBinaryExpression binaryExpression) => binaryExpression.OperatorType switch
    {
        ExpressionType.Add when Precedence.IsConcatenation(binaryExpression) => " || ",
        ExpressionType.And => " AND ",
        ExpressionType.Or => " OR ",
        ExpressionType.ExclusiveOr => " <> ",
        _ => base.GetOperator(binaryExpression),
    };

    protected override Expression VisitSqlBinary(SqlBinaryExpression sqlBinaryExpression)
    {
        if (Precedence.BitFunction(sqlBinaryExpression) is not { } function)
        {
            return base.VisitSqlBinary(WithOneCollation(sqlBinaryExpression));
        }

        Sql.Append($"{function}(");
        GenerateList([sqlBinaryExpression.Left, sqlBinaryExpression.Right]);
        Sql.Append(")");
        return sqlBinaryExpression;
    }

    protected override Expression VisitSqlUnary(SqlUnaryExpression sqlUnaryExpression)
    {
        switch (sqlUnaryExpression.OperatorType)
        {
            case ExpressionType.Convert:
                GenerateCast(sqlUnaryExpression);
                return sqlUnaryExpression;
            case ExpressionType.Not or ExpressionType.OnesComplement when sqlUnaryExpression.Type != typeof(bool):
                GenerateComplement(sqlUnaryExpression.Operand);
                return sqlUnaryExpression;
            default:
                return base.VisitSqlUnary(sqlUnaryExpression);
        }
    }

    protected override Expression VisitSqlFunction(SqlFunctionExpression sqlFunctionExpression)
    {
        switch (sqlFunctionExpression)
        {
            case { IsBuiltIn: true, Name: "POSITION", Arguments: [var part, var whole] }:
                Sql.Append("POSITION(");
                Visit(part);
                Sql.Append(" IN ");
                Visit(whole);
                Sql.Append(")");
                return sqlFunctionExpression;

            // After the separator come the keys of the order, each with its direction.
            case { IsBuiltIn: true, Name: "STRING_AGG", Arguments: [var value, var separator, _, ..] arguments }:
                Sql.Append("STRING_AGG(");
                GenerateList([value, separator]);
                for (var i = 2; i < arguments.Count; i += 2)
                {
                    Sql.Append(i == 2 ? " ORDER BY " : ", ");
                    Visit(new OrderingExpression(arguments[i], arguments[i + 1] is SqlFragmentExpression { Sql: "ASC" }));
                }

                Sql.Append(")");
                return sqlFunctionExpression;
            default:
                return base.VisitSqlFunction(sqlFunctionExpression);
        }
    }

    protected override void GenerateIn(InExpression inExpression, bool negated)
    {
        // A row of one value prints as that value in parentheses.
        var item = Precedence.Of(inExpression.Item) <= Precedence.Comparison ? new RowValueExpression([inExpression.Item]) : null;
        base.GenerateIn(
            item is null ? inExpression : inExpression.Update(item, inExpression.Subquery, inExpression.Values, null), negated);
    }

    protected override Expression VisitCollate(CollateExpression collateExpression)
    {
        var type = TextCollations.Apply(collateExpression.Collation, collateExpression.Operand.TypeMapping!.StoreType);
        Sql.Append("CAST(");
        Visit(collateExpression.Operand);
        Sql.Append($" AS {type.Name})");
        return collateExpression;
    }

    protected override bool RequiresParentheses(SqlExpression outerExpression, SqlExpression innerExpression) =>
        Precedence.NeedsParentheses(outerExpression, innerExpression);

    // Of two types, the one that ignores case would win. A collation that the query names must.
    private static SqlBinaryExpression WithOneCollation(SqlBinaryExpression binary) => (binary.Left, binary.Right) switch
    {
        (CollateExpression left, not CollateExpression) when TextCollations.IgnoresCase(binary.Right) =>
            binary.Update(left, new CollateExpression(binary.Right, left.Collation)),
        (not CollateExpression, CollateExpression right) when TextCollations.IgnoresCase(binary.Left) =>
            binary.Update(new CollateExpression(binary.Left, right.Collation), right),
        _ => binary,
    };

    private void GenerateLateral(string join, TableExpressionBase table)
    {
        // A table reads nothing, and cannot have the word.
        Sql.Append(table is TableExpression ? join : $"{join}LATERAL ");
        Visit(table);
    }

    private void GenerateCast(SqlUnaryExpression cast)
    {
        // The mapping may be that of a column which the value is compared with. Its sizes must not cut the value.
        var mapping = cast.TypeMapping!;
        var clrType = mapping.StoredType();
        var type = clrType == typeof(ulong) ? SqlType.Decimal with { Size = 20 }
            : clrType == typeof(decimal) ? SqlType.Decimal
            : clrType == typeof(double) || clrType == typeof(float) ? SqlType.Double
            : clrType == typeof(int) ? SqlType.Integer
            : clrType == typeof(long) ? SqlType.BigInt
            : SqlType.Of(StoreTypeName.Parse(mapping.StoreType)!.Kind);
        Sql.Append(clrType == typeof(float) ? "TO_FLOAT32(" : "CAST(");
        Visit(cast.Operand);
        Sql.Append(clrType == typeof(float) ? ")" : $" AS {type})");
    }

    private void GenerateComplement(SqlExpression operand)
    {
        // C# widens the smaller unsigned types to int first.
        var type = operand.Type.IsEnum ? Enum.GetUnderlyingType(operand.Type) : operand.Type;
        Sql.Append(type == typeof(uint) ? $"({uint.MaxValue} - (" : type == typeof(ulong) ? $"({ulong.MaxValue} - (" : "(-1 - (");
        Visit(operand);
        Sql.Append("))");
    }

    private void GenerateList(IReadOnlyList<SqlExpression> items)
    {
        for (var i = 0; i < items.Count; i++)
        {
            Sql.Append(i == 0 ? "" : ", ");
            Visit(items[i]);
        }
    }

    internal sealed class Factory(QuerySqlGeneratorDependencies dependencies) : IQuerySqlGeneratorFactory
    {
        public QuerySqlGenerator Create() => new HsqlQuerySqlGenerator(dependencies);
    }
}
