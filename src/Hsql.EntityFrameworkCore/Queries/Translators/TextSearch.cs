using System.Linq.Expressions;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries.Translators;

/// <summary>Finds text in text. No character of what is sought is a wildcard.</summary>
internal sealed class TextSearch(ISqlExpressionFactory sql)
{
    private const string Escape = @"\";

    /// <summary>A constant or parameter becomes a LIKE pattern, which an index can serve.</summary>
    public SqlExpression? StartsWith(SqlExpression text, SqlExpression prefix, QueryCompilationContext context)
    {
        if (!IsText(text) || !IsText(prefix))
        {
            return null;
        }

        text = sql.ApplyDefaultTypeMapping(text);
        var pattern = prefix switch
        {
            SqlConstantExpression constant => sql.Constant(PrefixPattern(constant.Value), typeof(string)),
            SqlParameterExpression parameter => PatternParameter(parameter, context),
            _ => null,
        };
        return pattern is null ? StartsWith(text, prefix) : sql.Like(text, pattern, sql.Constant(Escape));
    }

    public SqlExpression StartsWith(SqlExpression text, SqlExpression prefix) => MatchesEnd("LEFT", text, prefix);

    public SqlExpression EndsWith(SqlExpression text, SqlExpression suffix) => MatchesEnd("RIGHT", text, suffix);

    public SqlExpression Contains(SqlExpression text, SqlExpression part) =>
        WhereNotNull(text, part, sql.GreaterThan(sql.Call("POSITION", typeof(int), Fold(text, part), Fold(text, text)), sql.Constant(0)));

    public SqlExpression IndexOf(SqlExpression text, SqlExpression part, SqlExpression? start)
    {
        (text, part) = (Fold(text, text), Fold(text, part));

        // LOCATE gives 0 for NULL, where POSITION gives NULL.
        var position = start is null ? sql.Call("POSITION", typeof(int), part, text) : sql.Case(
            [new(sql.AndAlso(sql.IsNotNull(text), sql.IsNotNull(part)), sql.Call("LOCATE", typeof(int), part, text, sql.Position(start)))],
            null);
        return sql.Subtract(position, sql.Constant(1));
    }

    /// <summary>Text, or a type that a value converter stores as text.</summary>
    public static bool IsText(SqlExpression value) => value.StoredType() == typeof(string) || value.StoredType() == typeof(char);

    private static string? PrefixPattern(object? prefix) => prefix?.ToString() is { } text
        ? text.Replace(Escape, Escape + Escape, StringComparison.Ordinal)
            .Replace("%", Escape + "%", StringComparison.Ordinal)
            .Replace("_", Escape + "_", StringComparison.Ordinal) + "%"
        : null;

    private static SqlParameterExpression PatternParameter(SqlParameterExpression prefix, QueryCompilationContext context)
    {
        var name = prefix.InvariantName;
        Expression<Func<QueryContext, string?>> read = query => PrefixPattern(query.Parameters[name]);
        var parameter = QueryCompilationContext.QueryContextParameter;
        var value = Expression.Lambda(ReplacingExpressionVisitor.Replace(read.Parameters[0], parameter, read.Body), parameter);
        return new(context.RegisterRuntimeParameter($"{name}_prefix", value).Name, typeof(string), null);
    }

    // A column that ignores case does so in every search, as it does in = and LIKE.
    private SqlExpression Fold(SqlExpression text, SqlExpression value) =>
        TextCollations.IgnoresCase(text) ? sql.Call("UPPER_SIMPLE", typeof(string), value) : value;

    private SqlExpression MatchesEnd(string end, SqlExpression text, SqlExpression part)
    {
        var piece = sql.Call(end, typeof(string), Fold(text, text), sql.Call("LENGTH", typeof(int), part));
        return WhereNotNull(text, part, sql.Equal(piece, sql.Cast(Fold(text, part), typeof(string))));
    }

    // Nothing is found in NULL, and the negation must then be true, not unknown.
    private SqlExpression WhereNotNull(SqlExpression text, SqlExpression part, SqlExpression found) =>
        sql.AndAlso(sql.AndAlso(sql.IsNotNull(text), sql.IsNotNull(part)), found);
}
