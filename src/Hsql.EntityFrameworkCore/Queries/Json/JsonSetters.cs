using System.Linq.Expressions;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Storage.Json;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Hsql.EntityFrameworkCore.Queries.Json;

/// <summary>The SQL with which ExecuteUpdate changes a part of a document.</summary>
internal static class JsonSetters
{
    /// <summary>The document with JSON at the target's path, on top of an earlier setter of the same column.</summary>
    public static SqlExpression Set(Expression target, SqlExpression json, SqlExpression? earlier)
    {
        var (column, path) = target is JsonQueryExpression part
            ? (part.JsonColumn, part.Path)
            : (((JsonScalarExpression)target).Json, ((JsonScalarExpression)target).Path);
        return JsonSql.Call("JSON_SET", earlier ?? column, JsonSql.Path(path), json);
    }

    /// <summary>A value as JSON text, or null if its value converter stores it in another form than the target's does.</summary>
    public static SqlExpression? ToJson(SqlExpression value, RelationalTypeMapping target)
    {
        if (JsonSql.IsDocument(target))
        {
            return value.TypeMapping!.ElementTypeMapping is { } element && StoreAlike(element, target.ElementTypeMapping!) ? value : null;
        }

        // EF Core's own writer keeps what SQL has no place for, such as a DateTime's Kind.
        if (target.JsonValueReaderWriter is { } writer && value.Type.WithoutNullable() == target.ClrType.WithoutNullable())
        {
            switch (value)
            {
                case SqlConstantExpression { Value: var known }:
                    return new SqlConstantExpression(known is null ? null : writer.ToJsonString(known), typeof(string), JsonSql.Text);
                case SqlParameterExpression parameter:
                    return parameter.ApplyTypeMapping(AsJson(writer));
            }
        }

        return StoreAlike(value.TypeMapping!, target) ? JsonSql.Call("JSON_SCALAR", value) : null;
    }

    private static RelationalTypeMapping AsJson(JsonValueReaderWriter writer) => (RelationalTypeMapping)JsonSql.Text.WithComposedConverter(
        new ValueConverter<object, string>(value => writer.ToJsonString(value), json => writer.FromJsonString(json, null)));

    private static bool StoreAlike(CoreTypeMapping first, CoreTypeMapping second) =>
        first.Converter?.ProviderClrType == second.Converter?.ProviderClrType
        || (first.StoredType().IsNumber() && second.StoredType().IsNumber());
}
