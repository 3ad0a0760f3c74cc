using System.Diagnostics.CodeAnalysis;
using Hsql.EntityFrameworkCore.Queries.Json;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries;

/// <summary>Translates LINQ's operators.</summary>
internal sealed class HsqlQueryableTranslator : JsonQueryableTranslator
{
    private HsqlQueryableTranslator(
        QueryableMethodTranslatingExpressionVisitorDependencies dependencies,
        RelationalQueryableMethodTranslatingExpressionVisitorDependencies relationalDependencies,
        RelationalQueryCompilationContext context)
        : base(dependencies, relationalDependencies, context)
    {
    }

    private HsqlQueryableTranslator(HsqlQueryableTranslator parent)
        : base(parent)
    {
    }

    protected override QueryableMethodTranslatingExpressionVisitor CreateSubqueryVisitor() => new HsqlQueryableTranslator(this);

    // A join's ON in UPDATE's FROM cannot see the target, so only one inner join fits. EF Core turns any other query into that.
    protected override bool IsValidSelectExpressionForExecuteUpdate(
        SelectExpression selectExpression, TableExpressionBase targetTable, [NotNullWhen(true)] out TableExpression? tableExpression) =>
        base.IsValidSelectExpressionForExecuteUpdate(selectExpression, targetTable, out tableExpression)
        && selectExpression.Tables is [_] or [_, InnerJoinExpression or CrossJoinExpression];

    internal sealed class Factory(
        QueryableMethodTranslatingExpressionVisitorDependencies dependencies,
        RelationalQueryableMethodTranslatingExpressionVisitorDependencies relationalDependencies)
        : IQueryableMethodTranslatingExpressionVisitorFactory
    {
        public QueryableMethodTranslatingExpressionVisitor Create(QueryCompilationContext queryCompilationContext) =>
            new HsqlQueryableTranslator(dependencies, relationalDependencies, (RelationalQueryCompilationContext)queryCompilationContext);
    }
}
