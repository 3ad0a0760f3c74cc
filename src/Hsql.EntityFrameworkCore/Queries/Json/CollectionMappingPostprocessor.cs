using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries.Json;

/// <summary>Gives a collection that is one JSON parameter the mapping which EF Core has inferred for its elements.</summary>
internal sealed class CollectionMappingPostprocessor(
    QueryTranslationPostprocessorDependencies dependencies,
    RelationalQueryTranslationPostprocessorDependencies relationalDependencies,
    RelationalQueryCompilationContext context)
    : ElementMappingPostprocessor(dependencies, relationalDependencies, context)
{
    protected override Expression VisitExtension(Expression expression)
    {
        if (!JsonElements.Is(expression, out var array) || array is not SqlParameterExpression { TypeMapping: null } parameter)
        {
            return base.VisitExtension(expression);
        }

        var alias = ((TableExpressionBase)expression).Alias!;
        TryGetInferredTypeMapping(alias, JsonElements.Value, out var element);
        var mapping = RelationalDependencies.TypeMappingSource.FindMapping(parameter.Type, QueryCompilationContext.Model, element);
        return mapping is { ElementTypeMapping: not null }
            ? JsonElements.Of(parameter.ApplyTypeMapping(mapping), alias)
            : throw new InvalidOperationException(RelationalStrings.NullTypeMappingInSqlTree(parameter.Name));
    }
}
