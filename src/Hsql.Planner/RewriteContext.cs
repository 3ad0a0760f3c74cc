using Hsql.Ado;
using Hsql.Planner.Binding;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner;

/// <summary>What an <see cref="IRewriteRule"/> knows beside the plan.</summary>
public sealed class RewriteContext
{
    private readonly IPlannerCatalog _catalog;

    internal RewriteContext(StatementPlan statement, IPlannerCatalog catalog, bool isCorrelated) =>
        (Statement, _catalog, IsCorrelated) = (statement, catalog, isCorrelated);

    /// <summary>The whole statement, before any rule.</summary>
    public StatementPlan Statement { get; }

    /// <summary>Whether the query runs again for each row of an outer one.</summary>
    internal bool IsCorrelated { get; }

    /// <summary>Makes an expression over a scan's columns from SQL, such as <c>tenant = current_tenant()</c>.</summary>
    /// <remarks>Like a CHECK, it has no subquery, and calls functions with the rights of the table's owner.</remarks>
    public BoundExpression Bind(LogicalScan scan, string expression)
    {
        ArgumentNullException.ThrowIfNull(scan);
        ArgumentNullException.ThrowIfNull(expression);
        var table = scan.Table;
        var scope = new Scope([.. scan.Columns.Where(column => column.Ordinal != PlanColumn.RowIdOrdinal).Select(column =>
            new ScopeColumn(table.Schema, table.Name, table.Columns[column.Ordinal].Name, new BoundColumn(column)))]);
        var binder = new ExpressionBinder(new BindContext(_catalog.ScopeOf(table), []), scope, null, "a rule") { AllowsSubqueries = false };
        try
        {
            return binder.Bind(SqlParser.ParseExpression(expression));
        }
        catch (HsqlException failure)
        {
            // The fault is the rule's, and its position is not in the statement.
            throw new ArgumentException($"'{expression}' does not fit table {table.Name}: {failure.Message}", failure);
        }
    }
}
