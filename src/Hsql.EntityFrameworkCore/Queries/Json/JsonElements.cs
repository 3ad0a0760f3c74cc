using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Queries.Json;

/// <summary>A JSON array as a table. Its values have the type that the array's mapping gives its elements, or else are text.</summary>
internal static class JsonElements
{
    // The columns are named like those of EF Core's VALUES, so that either table can stand for the other.
    public const string Index = "_ord";
    public const string Value = "Value";

    private const string Function = "JSON_ELEMENTS";

    public static TableValuedFunctionExpression Of(SqlExpression array, string alias) => new(alias, Function, [array]);

    public static bool Is(Expression table, [NotNullWhen(true)] out SqlExpression? array)
    {
        array = table is TableValuedFunctionExpression { Name: Function, StoreFunction: null, Arguments: [var argument] } ? argument : null;
        return array is not null;
    }

    /// <summary>Prints a derived table, which converts the function's text.</summary>
    public static void Print(SqlExpression array, string alias, IRelationalCommandBuilder sql, QuerySqlGenerator generator)
    {
        var text = new SqlFragmentExpression("VALUE");
        sql.Append($"(SELECT INDEX AS \"{Index}\", ");
        generator.Visit(array.TypeMapping?.ElementTypeMapping is RelationalTypeMapping element ? JsonSql.Typed(text, element) : text);
        sql.Append($" AS \"{Value}\" FROM ");
        generator.Visit(array is JsonScalarExpression { Path: [_, ..] } part
            ? JsonSql.Call(Function, part.Json, JsonSql.Path(part.Path))
            : JsonSql.Call(Function, array));
        sql.Append($") AS {SqlText.Delimit(alias)}");
    }
}
