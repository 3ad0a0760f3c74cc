using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries.Translators;

/// <summary>The aggregates that EF Core's own translation lacks or would round.</summary>
internal sealed class AggregateTranslator(ISqlExpressionFactory sql) : IAggregateMethodCallTranslator
{
    public SqlExpression? Translate(
        MethodInfo method, EnumerableExpression source, IReadOnlyList<SqlExpression> arguments,
            IDiagnosticsLogger<DbLoggerCategory.Query> logger)
    {
        if (source.Selector is not SqlExpression value)
        {
            return null;
        }

        var isAverage = method.DeclaringType == typeof(Queryable) && method.Name == nameof(Queryable.Average);
        if (isAverage && !value.IsPlain())
        {
            throw new InvalidOperationException(
                "The database sees only what a value converter stores, so it cannot average the values. Divide their Sum by their Count.");
        }

        if (isAverage && value.Type == typeof(decimal))
        {
            // AVG keeps only the values' scale. EF Core makes a SUM of no values 0, so the count must give their average its NULL.
            var values = Filtered(source, value);
            var sum = sql.Function("SUM", [values], nullable: true, [false], value.Type, value.TypeMapping);
            var count = sql.Function("COUNT", [values], nullable: false, [false], typeof(int));
            return sql.Call(
                "DIVIDE", value.Type, sum, sql.Function("NULLIF", [count, sql.Constant(0)], nullable: true, [false, false], typeof(int)));
        }

        return method.DeclaringType != typeof(string) ? null : (method.Name, arguments) switch
        {
            (nameof(string.Join), [var separator]) => Join(source, value, separator),
            (nameof(string.Concat), []) => Join(source, value, sql.Constant("")),
            _ => null,
        };
    }

    // .NET joins NULL as empty text, and gives empty text for no values.
    private SqlExpression? Join(EnumerableExpression source, SqlExpression value, SqlExpression separator)
    {
        if ((value.Type == typeof(string) ? value : Conversions.ToText(sql, value)) is not { } text)
        {
            return null;
        }

        SqlExpression[] arguments =
        [
            Filtered(source, sql.Coalesce(text, sql.Constant(""))),
            separator.Type == typeof(string) ? sql.Coalesce(separator, sql.Constant("")) : separator,
            .. source.Orderings.SelectMany(key => new[] { key.Expression, sql.Fragment(key.IsAscending ? "ASC" : "DESC") }),
        ];
        var joined = sql.Function("STRING_AGG", arguments, nullable: true, arguments.Select(_ => false), typeof(string));
        return sql.Coalesce(joined, sql.Constant(""));
    }

    private SqlExpression Filtered(EnumerableExpression source, SqlExpression value)
    {
        var kept = source.Predicate is { } predicate ? sql.Case([new(predicate, value)], null) : value;
        return source.IsDistinct ? new DistinctExpression(kept) : kept;
    }
}
