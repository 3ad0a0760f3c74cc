using Hsql.Engine.Catalogs;
using Hsql.Functions;
using Hsql.Planner;
using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>Checks the expressions that are computed from a row as it is written: computed columns, ON UPDATE and filters.</summary>
internal static class RowExpressions
{
    public static void CheckColumns(CatalogEditor editor, Table table, SyntaxNode at)
    {
        foreach (var column in table.Columns.Where(column => column.Derivation is not null))
        {
            var expression = column.Derivation!;
            var clause = column.Computed is null ? "ON UPDATE" : "GENERATED ALWAYS AS";
            if (table.Columns.FirstOrDefault(other => other.Computed is not null && StoredSql.MentionsColumn(expression, other.Name))
                is { } computed)
            {
                throw at.Error(
                    SqlError.MisplacedExpression, $"{clause} of column {column.Name} cannot read the computed column {computed.Name}.");
            }

            Bind(editor, table, expression, clause, isCondition: false, value =>
            {
                if (!SqlConvert.CanConvert(value.Type.Kind, column.Type.Kind))
                {
                    throw at.Error(SqlError.InvalidConversion, $"{clause} of column {column.Name} gives {value.Type}, not {column.Type}.");
                }

                if (column.Computed is not null)
                {
                    RequireRepeatable(value, $"The computed column {column.Name}", at);
                }
            });
        }
    }

    public static void CheckFilter(CatalogEditor editor, Table table, TableIndex index)
    {
        if (index.Filter is not { } filter)
        {
            return;
        }

        if (index.RefusesDuplicates && table.External is not null)
        {
            throw SqlError.NotSupported.With($"A {table.Store} table cannot have a unique index with a filter, such as {index.Name}.");
        }

        Bind(editor, table, filter, "WHERE", isCondition: true,
            value => RequireRepeatable(value, $"The filter of index {index.Name}", at: null));
    }

    private static void Bind(
        CatalogEditor editor, Table table, Expression expression, string clause, bool isCondition, Action<BoundExpression> check) =>
        editor.Bind(_ => check(
            QueryPlanner.BindRowExpression(
                expression, CatalogScope.Of(table, editor.Session, editor.Catalog), table, isCondition, clause).Value));

    private static void RequireRepeatable(BoundExpression value, string subject, SyntaxNode? at)
    {
        if (value.Walk().OfType<BoundCall>().FirstOrDefault(call => call.Function.Volatility != Volatility.Immutable) is { } call)
        {
            var message = $"{subject} must depend on its row alone, and {call.Function.Name} does not.";
            throw at?.Error(SqlError.MisplacedExpression, message) ?? SqlError.MisplacedExpression.With(message);
        }
    }
}
