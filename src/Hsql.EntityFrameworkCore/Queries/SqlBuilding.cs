using System.Linq.Expressions;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Hsql.EntityFrameworkCore.Queries;

/// <summary>Short forms for the SQL that translators build. Each result has its type's mapping, and so has each operand.</summary>
internal static class SqlBuilding
{
    extension(ISqlExpressionFactory sql)
    {
        /// <summary>A built-in function that is NULL exactly when an argument is.</summary>
        public SqlExpression Call(string name, Type type, params SqlExpression[] arguments) => sql.ApplyDefaultTypeMapping(
            sql.Function(name, arguments, nullable: arguments.Length > 0, arguments.Select(_ => true), type));

        /// <summary>A function whose result has the type and mapping of its first argument, so that value converters carry over.</summary>
        public SqlExpression CallLike(string name, params SqlExpression[] arguments) => sql.ApplyDefaultTypeMapping(
            sql.Function(name, arguments, nullable: true, arguments.Select(_ => true), arguments[0].Type, arguments[0].TypeMapping));

        /// <summary>An operator whose operands and result may all differ in type.</summary>
        public SqlExpression Compute(SqlExpression left, ExpressionType op, SqlExpression right, Type type) => new SqlBinaryExpression(
            op, sql.ApplyDefaultTypeMapping(left), sql.ApplyDefaultTypeMapping(right), type, sql.Default(type).TypeMapping);

        public SqlExpression Cast(SqlExpression value, Type type) =>
            value.Type == type ? value : sql.Convert(sql.ApplyDefaultTypeMapping(value), type, sql.Default(type).TypeMapping);

        /// <summary>An index from 0 as a position from 1.</summary>
        public SqlExpression Position(SqlExpression index) => index is SqlConstantExpression { Value: int known and < int.MaxValue }
            ? sql.Constant(known + 1)
            : sql.Compute(index, ExpressionType.Add, sql.Constant(1), typeof(int));

        private SqlExpression Default(Type type) => sql.ApplyDefaultTypeMapping(sql.Constant(null, type));
    }

    /// <summary>Whether a column holds the value itself. Behind most value converters, SQL would see something else.</summary>
    public static bool IsPlain(this SqlExpression? expression) => expression?.TypeMapping?.Converter switch
    {
        null => true,
        var converter => converter.GetType() is { IsGenericType: true } kind
            && (kind.GetGenericTypeDefinition() == typeof(EnumToNumberConverter<,>)
                || (kind.GetGenericTypeDefinition() == typeof(CastingConverter<,>) && kind.GenericTypeArguments.All(ClrTypes.IsNumber))),
    };
}
