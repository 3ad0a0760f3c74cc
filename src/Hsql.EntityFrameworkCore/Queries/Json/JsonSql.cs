using System.Globalization;
using System.Linq.Expressions;
using System.Text.Json;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Storage.Json;

namespace Hsql.EntityFrameworkCore.Queries.Json;

/// <summary>The SQL that reads into JSON text.</summary>
internal static class JsonSql
{
    public static RelationalTypeMapping Text { get; } =
        new HsqlTypeMapping(typeof(string), SqlType.VarChar, JsonStringReaderWriter.Instance);

    /// <summary>Whether a mapping's values are JSON objects or arrays.</summary>
    public static bool IsDocument(RelationalTypeMapping mapping) =>
        mapping.ClrType == typeof(JsonTypePlaceholder) || mapping.ElementTypeMapping is not null;

    /// <summary>A path's step to a member.</summary>
    public static string Member(string name) => name.Length > 0 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
        ? $".{name}"
        : $".\"{JsonEncodedText.Encode(name)}\"";

    public static SqlExpression Path(IReadOnlyList<PathSegment> segments)
    {
        List<SqlExpression> parts = [];
        var text = "$";
        foreach (var segment in segments)
        {
            switch (segment.ArrayIndex)
            {
                case null:
                    text += Member(segment.PropertyName!);
                    break;
                case SqlConstantExpression { Value: int index }:
                    text += string.Create(CultureInfo.InvariantCulture, $"[{index}]");
                    break;
                case var index:
                    parts.Add(new SqlConstantExpression($"{text}[", Text));
                    parts.Add(new SqlUnaryExpression(ExpressionType.Convert, index, typeof(string), Text));
                    text = "]";
                    break;
            }
        }

        return parts.Append(new SqlConstantExpression(text, Text))
            .Aggregate((left, right) => new SqlBinaryExpression(ExpressionType.Add, left, right, typeof(string), Text));
    }

    /// <summary>The value at a path, as its own SQL type.</summary>
    public static SqlExpression Read(JsonScalarExpression value) =>
        value.Path is [] ? value.Json
        : IsDocument(value.TypeMapping!) ? Call("JSON_QUERY", value.Json, Path(value.Path))
        : Typed(Call("JSON_VALUE", value.Json, Path(value.Path)), value.TypeMapping!);

    /// <summary>The text of a JSON scalar as the SQL value that it stands for. No size or narrow column type may cut it.</summary>
    public static SqlExpression Typed(SqlExpression text, RelationalTypeMapping mapping)
    {
        var stored = mapping.StoredType();
        return (mapping.StoreTypeNameBase.ToUpperInvariant(), HsqlTypeMappingSource.UsualKind(stored)) switch
        {
            ("VARCHAR_IGNORECASE" or "TIME", _) => Cast(text, mapping.StoreTypeNameBase),
            (_, SqlKind.Text) => text,
            (_, SqlKind.Binary) => Call("FROM_BASE64", text),
            _ when stored == typeof(float) => Call("TO_FLOAT32", text),
            (_, var kind) => Cast(text, SqlType.Of(kind).ToString()),
        };
    }

    /// <summary>A function that may be NULL whatever its arguments are.</summary>
    public static SqlExpression Call(string name, params SqlExpression[] arguments) =>
        new SqlFunctionExpression(name, arguments, nullable: true, arguments.Select(_ => false), typeof(string), Text);

    private static SqlExpression Cast(SqlExpression text, string type) => Call("CONVERT", text, new SqlFragmentExpression(type));
}
