using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Queries;

/// <summary>
/// Lets a collection's elements meet columns of different sizes. EF Core calls that a conflict, but no size cuts an element.
/// </summary>
internal class ElementMappingPostprocessor(
    QueryTranslationPostprocessorDependencies dependencies,
    RelationalQueryTranslationPostprocessorDependencies relationalDependencies,
    RelationalQueryCompilationContext context)
    : RelationalTypeMappingPostprocessor(dependencies, relationalDependencies, context)
{
    private readonly Uses _uses = new();

    public override Expression Process(Expression expression)
    {
        _uses.Visit(expression);
        return base.Process(expression);
    }

    protected override bool TryGetInferredTypeMapping(
        string tableAlias, string columnName, [NotNullWhen(true)] out RelationalTypeMapping? inferredTypeMapping)
    {
        var used = _uses.Of(tableAlias, columnName);
        if (used is [var first, _, ..] && used.All(mapping => mapping.Converter is null && mapping.ClrType == first.ClrType))
        {
            inferredTypeMapping = RelationalDependencies.TypeMappingSource.FindMapping(first.ClrType)!;
            return true;
        }

        return base.TryGetInferredTypeMapping(tableAlias, columnName, out inferredTypeMapping);
    }

    private sealed class Uses : ExpressionVisitor
    {
        private readonly List<(ColumnExpression Column, RelationalTypeMapping Mapping)> _found = [];

        /// <summary>The mappings that a column is used with, one for each SQL type and converter.</summary>
        public RelationalTypeMapping[] Of(string table, string column) =>
        [
            .. _found.Where(use => use.Column.TableAlias == table && use.Column.Name == column)
                .Select(use => use.Mapping)
                .DistinctBy(mapping => (mapping.StoreType, mapping.Converter)),
        ];

        protected override Expression VisitExtension(Expression node)
        {
            switch (node)
            {
                case ShapedQueryExpression shaped:
                    Visit(shaped.QueryExpression);
                    return node;
                case ColumnExpression { TypeMapping: { } mapping } column:
                    _found.Add((column, mapping));
                    break;
                case InExpression { Item.TypeMapping: { } mapping, Subquery.Projection: [{ Expression: ColumnExpression column }] }:
                    _found.Add((column, mapping));
                    break;
            }

            return base.VisitExtension(node);
        }
    }
}
