using System.Linq.Expressions;
using Hsql.EntityFrameworkCore.Queries.Json;
using Microsoft.EntityFrameworkCore.Query;

namespace Hsql.EntityFrameworkCore.Queries;

/// <summary>Fits a query to its parameters' values.</summary>
internal sealed class HsqlParameterProcessor(
    RelationalParameterBasedSqlProcessorDependencies dependencies, RelationalParameterBasedSqlProcessorParameters parameters)
    : RelationalParameterBasedSqlProcessor(dependencies, parameters)
{
    protected override Expression ProcessSqlNullability(Expression queryExpression, ParametersCacheDecorator Decorator) =>
        new CollectionParameterProcessor(Dependencies, Parameters).Process(queryExpression, Decorator);

    internal sealed class Factory(RelationalParameterBasedSqlProcessorDependencies dependencies)
        : IRelationalParameterBasedSqlProcessorFactory
    {
        public RelationalParameterBasedSqlProcessor Create(RelationalParameterBasedSqlProcessorParameters parameters) =>
            new HsqlParameterProcessor(dependencies, parameters);
    }
}
