using System.Buffers;
using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Text;
using System.Text.Json;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using Microsoft.EntityFrameworkCore.Storage;

// EF Core marks internal both SelectExpression's constructors and the hooks by which it takes the nulls out of a JSON parameter.
#pragma warning disable EF1001

namespace Hsql.EntityFrameworkCore.Queries.Json;

/// <summary>Sends a long collection as one JSON parameter, so that all its lengths share a statement and a plan.</summary>
internal sealed class CollectionParameterProcessor(
    RelationalParameterBasedSqlProcessorDependencies dependencies, RelationalParameterBasedSqlProcessorParameters parameters)
    : SqlNullabilityProcessor(dependencies, parameters)
{
    // Up to here a parameter for each value is quick, and shows the planner the values.
    private const int LongestExpansion = 20;

    protected override Expression VisitExtension(Expression node) =>
        node is ValuesExpression { ValuesParameter: { } collection } table
        && LongValues(collection) is { } values && Pack(collection, values) is { } array
            ? JsonElements.Of(array, table.Alias)
            : base.VisitExtension(node);

    protected override SqlExpression VisitIn(InExpression inExpression, bool allowOptimizedExpansion, out bool nullable)
    {
        if (inExpression.ValuesParameter is not { } collection || LongValues(collection) is not { } values)
        {
            return base.VisitIn(inExpression, allowOptimizedExpansion, out nullable);
        }

        var matchesNull = !UseRelationalNulls && values.RemoveAll(value => value is null) > 0;
        if (Pack(collection, values) is not { } array)
        {
            return base.VisitIn(inExpression, allowOptimizedExpansion, out nullable);
        }

        const string Alias = "list";
        var (item, element) = (inExpression.Item, (RelationalTypeMapping)array.TypeMapping!.ElementTypeMapping!);
        var listed = new ColumnExpression(JsonElements.Value, Alias, item.Type, element, nullable: UseRelationalNulls);
        var column = new ProjectionExpression(listed, listed.Name);
        var rows = new SelectExpression(null, [JsonElements.Of(array, Alias)], null, [], null, [column], false, [], null, null, null!);
        var (sql, test) = (Dependencies.SqlExpressionFactory, inExpression.Update(item, rows));
        return Visit(matchesNull ? sql.OrElse(test, sql.IsNull(item)) : test, allowOptimizedExpansion, out nullable);
    }

    // EF Core passes over a path's indexes, which may hold comparisons with null, and collections.
    protected override SqlExpression VisitJsonScalar(
        JsonScalarExpression jsonScalarExpression, bool allowOptimizedExpansion, out bool nullable)
    {
        var value = (JsonScalarExpression)base.VisitJsonScalar(jsonScalarExpression, allowOptimizedExpansion, out nullable);
        var path = value.Path.Select(step => step.ArrayIndex is { } index ? new PathSegment(Visit(index, out _)) : step);
        return new JsonScalarExpression(value.Json, [.. path], value.Type, value.TypeMapping, value.IsNullable);
    }

    protected override bool IsCollectionTable(TableExpressionBase table, [NotNullWhen(true)] out Expression? collection)
    {
        collection = JsonElements.Is(table, out var array) ? array : null;
        return collection is not null;
    }

    protected override TableExpressionBase UpdateParameterCollection(
        TableExpressionBase table, SqlParameterExpression newCollectionParameter) => JsonElements.Of(newCollectionParameter, table.Alias!);

    private static bool FitsJson(object value) => value switch
    {
        double number => double.IsFinite(number),
        float number => float.IsFinite(number),
        char letter => !char.IsSurrogate(letter),

        // Half of a surrogate pair enumerates as the replacement character.
        string text => !text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') || !text.EnumerateRunes().Contains(Rune.ReplacementChar),
        _ => true,
    };

    // EF.MultipleParameters and EF.Constant get what they ask for at any length.
    private List<object?>? LongValues(SqlParameterExpression collection) =>
        collection.TranslationMode is null && CollectionParameterTranslationMode == ParameterTranslationMode.MultipleParameters
        && ParametersDecorator.GetAndDisableCaching()[collection.Name] is IEnumerable items
        && items.Cast<object?>().ToList() is { Count: > LongestExpansion } values
            ? values
            : null;

    /// <summary>A new parameter with the values as an array, or null if one of them would not come back from JSON as it is.</summary>
    private SqlParameterExpression? Pack(SqlParameterExpression collection, List<object?> values)
    {
        var element = collection.TypeMapping!.ElementTypeMapping!;
        var storedType = element.StoredType();
        var format = Dependencies.TypeMappingSource.FindMapping(storedType)!.JsonValueReaderWriter!;
        var buffer = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(buffer);
        writer.WriteStartArray();
        foreach (var value in values)
        {
            switch (element.Converter is { } converter && value is not null ? converter.ConvertToProvider(value) : value)
            {
                case null:
                    writer.WriteNullValue();
                    break;
                case var stored when stored.GetType() == storedType && FitsJson(stored):
                    format.ToJson(writer, stored);
                    break;
                default:
                    return null;
            }
        }

        writer.WriteEndArray();
        writer.Flush();
        var (name, json) = ($"{collection.Name}_json", Encoding.UTF8.GetString(buffer.WrittenSpan));
        while (!ParametersDecorator.GetAndDisableCaching().TryAdd(name, json))
        {
            name += "_";
        }

        return new(name, typeof(string), (RelationalTypeMapping)JsonSql.Text.WithComposedConverter(null, elementMapping: element));
    }
}
