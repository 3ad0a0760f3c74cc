using System.Linq.Expressions;
using Hsql.EntityFrameworkCore.Queries.Json;
using Microsoft.EntityFrameworkCore.Query;

namespace Hsql.EntityFrameworkCore.Queries;

/// <summary>Completes a translated query, once for all its runs.</summary>
internal sealed class HsqlQueryPostprocessor(
    QueryTranslationPostprocessorDependencies dependencies,
    RelationalQueryTranslationPostprocessorDependencies relationalDependencies,
    RelationalQueryCompilationContext context)
    : RelationalQueryTranslationPostprocessor(dependencies, relationalDependencies, context)
{
    protected override Expression ProcessTypeMappings(Expression expression) =>
        new CollectionMappingPostprocessor(Dependencies, RelationalDependencies, RelationalQueryCompilationContext).Process(expression);

    internal sealed class Factory(
        QueryTranslationPostprocessorDependencies dependencies, RelationalQueryTranslationPostprocessorDependencies relationalDependencies)
        : IQueryTranslationPostprocessorFactory
    {
        public QueryTranslationPostprocessor Create(QueryCompilationContext queryCompilationContext) =>
            new HsqlQueryPostprocessor(dependencies, relationalDependencies, (RelationalQueryCompilationContext)queryCompilationContext);
    }
}
