using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using Microsoft.EntityFrameworkCore.Storage;

// EF Core asks a provider for queries over JSON arrays, but marks every way to make a SelectExpression internal.
#pragma warning disable EF1001

namespace Hsql.EntityFrameworkCore.Queries.Json;

/// <summary>Translates LINQ's operators over collections that are held as JSON.</summary>
internal abstract class JsonQueryableTranslator : RelationalQueryableMethodTranslatingExpressionVisitor
{
    protected JsonQueryableTranslator(
        QueryableMethodTranslatingExpressionVisitorDependencies dependencies,
        RelationalQueryableMethodTranslatingExpressionVisitorDependencies relationalDependencies,
        RelationalQueryCompilationContext context)
        : base(dependencies, relationalDependencies, context)
    {
    }

    protected JsonQueryableTranslator(JsonQueryableTranslator parent)
        : base(parent)
    {
    }

    private ISqlExpressionFactory Sql => RelationalDependencies.SqlExpressionFactory;

    private SqlAliasManager Aliases => ((RelationalQueryCompilationContext)QueryCompilationContext).SqlAliasManager;

    private RelationalTypeMapping IndexMapping => RelationalDependencies.TypeMappingSource.FindMapping(typeof(int))!;

    protected override ShapedQueryExpression? TranslatePrimitiveCollection(
        SqlExpression sqlExpression, IProperty? property, string tableAlias)
    {
        // A parameter has no mapping yet. It gets one from the use that the query makes of its elements.
        if (sqlExpression.TypeMapping is { ElementTypeMapping: null })
        {
            return null;
        }

        var type = ElementTypeOf(sqlExpression.Type);
        var nullableType = NullableOf(type);
        var mapping = (RelationalTypeMapping?)sqlExpression.TypeMapping?.ElementTypeMapping;
        var isNullable = property?.GetElementType()?.IsNullable ?? type == nullableType;
        var index = IndexOf(tableAlias);
        var select = new SelectExpression(
            [JsonElements.Of(sqlExpression, tableAlias)],
            new ColumnExpression(JsonElements.Value, tableAlias, type.WithoutNullable(), mapping, isNullable),
            [(index, IndexMapping.Comparer)],
            Aliases);
        select.AppendOrdering(new(index, ascending: true));
        return new(select, Shaper(select, type));
    }

    // A derived table has a column for each member of the elements. EF Core prunes those that the query does not read.
    protected override ShapedQueryExpression TransformJsonQueryToTable(JsonQueryExpression jsonQueryExpression)
    {
        var (json, type) = (jsonQueryExpression.JsonColumn, jsonQueryExpression.StructuralType);
        var (inner, outer) = (Aliases.GenerateTableAlias("json"), Aliases.GenerateTableAlias(type.ClrType.Name));
        var element = new ColumnExpression(JsonElements.Value, inner, typeof(string), JsonSql.Text, nullable: true);
        var columns = MembersOf(type, json.TypeMapping!)
            .Select(member => new ProjectionExpression(
                new JsonScalarExpression(element, [new(member.Name)], member.Type, member.Mapping, nullable: true), member.Name))
            .ToList();
        var indexName = JsonElements.Index;
        while (columns.Exists(column => column.Alias == indexName))
        {
            indexName += "_";
        }

        columns.Add(new(IndexOf(inner), indexName));
        var array = new JsonScalarExpression(json, jsonQueryExpression.Path, typeof(string), json.TypeMapping, nullable: true);
        var members = new SelectExpression(outer, [JsonElements.Of(array, inner)], null, [], null, columns, false, [], null, null, Aliases);
        var select = CreateSelect(jsonQueryExpression, members, indexName, typeof(int), IndexMapping);
        select.AppendOrdering(new(IndexOf(outer, indexName), ascending: true));
        var binding = new ProjectionBindingExpression(select, new ProjectionMember(), typeof(ValueBuffer));
        return new(select, new RelationalStructuralTypeShaperExpression(type, binding, nullable: false));
    }

    protected override bool IsNaturallyOrdered(SelectExpression selectExpression) =>
        selectExpression is { Tables: [var table], Orderings: [{ IsAscending: true, Expression: ColumnExpression key }] }
        && key is { Name: JsonElements.Index } && key.TableAlias == table.Alias;

    protected override ShapedQueryExpression? TranslateCount(ShapedQueryExpression source, LambdaExpression? predicate) =>
        predicate is null && StoredArray(source) is { } array
            ? Scalar(source, Length(array), typeof(int))
            : base.TranslateCount(source, predicate);

    protected override ShapedQueryExpression? TranslateAny(ShapedQueryExpression source, LambdaExpression? predicate) =>
        predicate is null && StoredArray(source) is { } array
            ? Scalar(source, Sql.GreaterThan(Length(array), Sql.Constant(0)), typeof(bool))
            : base.TranslateAny(source, predicate);

    protected override ShapedQueryExpression? TranslateElementAtOrDefault(
        ShapedQueryExpression source, Expression index, bool returnDefault)
    {
        var select = (SelectExpression)source.QueryExpression;
        var shaper = source.ShaperExpression is UnaryExpression { NodeType: ExpressionType.Convert } cast
            && cast.Operand.Type.WithoutNullable() == cast.Type ? cast.Operand : source.ShaperExpression;
        if (WholeArray(select) is not { } array || !IsNaturallyOrdered(select) || shaper is not ProjectionBindingExpression binding
            || select.GetProjection(binding) is not ColumnExpression { Name: JsonElements.Value } value
            || value.TableAlias != select.Tables[0].Alias || TranslateExpression(index) is not { } place)
        {
            return base.TranslateElementAtOrDefault(source, index, returnDefault);
        }

        var (json, path) = array is JsonScalarExpression part ? (part.Json, part.Path) : (array, []);
        var element = new JsonScalarExpression(json, [.. path, new(place)], value.Type, value.TypeMapping, nullable: true);
        var type = source.ShaperExpression.Type;
        var fallback = returnDefault && type.IsValueType ? Activator.CreateInstance(type) : null;
        return Scalar(source, fallback is null ? element : Sql.Coalesce(element, Sql.Constant(fallback)), type);
    }

#pragma warning disable EF9002 // EF Core calls this hook experimental, and has no other for a value that goes into JSON.
    protected override bool TrySerializeScalarToJson(
        JsonScalarExpression target, SqlExpression value, [NotNullWhen(true)] out SqlExpression? jsonValue)
#pragma warning restore EF9002
    {
        jsonValue = JsonSetters.ToJson(value, target.TypeMapping!);
        return jsonValue is not null;
    }

    protected override SqlExpression? GenerateJsonPartialUpdateSetter(
        Expression target, SqlExpression value, ref SqlExpression? existingSetterValue)
    {
        if (existingSetterValue is null)
        {
            return JsonSetters.Set(target, value, earlier: null);
        }

        existingSetterValue = JsonSetters.Set(target, value, existingSetterValue);
        return null;
    }

    private static IEnumerable<(string Name, Type Type, RelationalTypeMapping Mapping)> MembersOf(
        ITypeBase type, RelationalTypeMapping json)
    {
        var owned = (type as IEntityType)?.GetNavigations().Where(link => link.ForeignKey.IsOwnership && !link.IsOnDependent) ?? [];
        var nested = type.GetComplexProperties().Select(ITypeBase (part) => part.ComplexType)
            .Concat(owned.Select(link => link.TargetEntityType));
        return type.GetProperties()
            .Where(property => property.GetJsonPropertyName() is not null)
            .Select(property => (property.GetJsonPropertyName()!, property.ClrType.WithoutNullable(), property.GetRelationalTypeMapping()))
            .Concat(nested.Select(part => (part.GetJsonPropertyName()!, typeof(string), json)));
    }

    private static Type ElementTypeOf(Type collection) => collection.GetInterfaces().Prepend(collection)
        .First(type => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IEnumerable<>)).GenericTypeArguments[0];

    private static Type NullableOf(Type type) => type.IsValueType ? typeof(Nullable<>).MakeGenericType(type.WithoutNullable()) : type;

    private static Expression Shaper(SelectExpression select, Type type)
    {
        var binding = new ProjectionBindingExpression(select, new ProjectionMember(), NullableOf(type));
        return binding.Type == type ? binding : Expression.Convert(binding, type);
    }

    private static SqlExpression? WholeArray(SelectExpression select) =>
        select is { Tables: [var table], Predicate: null, GroupBy: [], Having: null, IsDistinct: false, Limit: null, Offset: null }
        && JsonElements.Is(table, out var array) ? array : null;

    private static SqlExpression? StoredArray(ShapedQueryExpression source) =>
        WholeArray((SelectExpression)source.QueryExpression) is { TypeMapping: not null } array ? array : null;

    // A collection that is null has no elements, as for every other operator.
    private SqlExpression Length(SqlExpression array) => Sql.Coalesce(
        Sql.Function("JSON_ARRAY_LENGTH", [array], nullable: true, [false], typeof(int), IndexMapping), Sql.Constant(0));

    private ShapedQueryExpression Scalar(ShapedQueryExpression source, SqlExpression value, Type type)
    {
        var select = new SelectExpression(value, Aliases);
        return source.Update(select, Shaper(select, type));
    }

    private ColumnExpression IndexOf(string alias, string name = JsonElements.Index) =>
        new(name, alias, typeof(int), IndexMapping, nullable: false);
}
