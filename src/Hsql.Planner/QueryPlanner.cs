using Hsql.Planner.Binding;
using Hsql.Planner.Catalog;
using Hsql.Planner.Explain;
using Hsql.Planner.Plans;
using Hsql.Planner.Statistics;
using Hsql.Sql;

namespace Hsql.Planner;

/// <summary>Turns the syntax tree of a query, INSERT, UPDATE or DELETE into a physical plan.</summary>
public static class QueryPlanner
{
    /// <summary>Binds, rewrites and plans a statement.</summary>
    /// <param name="statement">The statement.</param>
    /// <param name="catalog">The names that it can see.</param>
    /// <param name="parameterTypes">The type of each parameter; <see cref="SqlType.Null"/> for a NULL.</param>
    /// <param name="options">What to switch off, if anything.</param>
    /// <param name="rules">The host's rules, which run whatever is switched off.</param>
    /// <param name="values">The parameters' present values, if the plan is to run. Only then are tables sampled.</param>
    public static StatementPlan Plan(
        Statement statement,
        IPlannerCatalog catalog,
        IReadOnlyList<SqlType> parameterTypes,
        PlannerOptions? options = null,
        IReadOnlyList<IRewriteRule>? rules = null,
        SqlValue[]? values = null)
    {
        var context = new BindContext(catalog, parameterTypes);
        var logical = new StatementBinder(context).Bind(statement);
        logical = logical with { Tables = [.. context.Tables] };
        var evidence = Evidence.For(logical, values);
        var physical = new Optimizer(logical, catalog, options ?? PlannerOptions.Default, rules ?? [], evidence).Optimize();
        return physical with { Assumptions = evidence.Assumptions };
    }

    /// <summary>Gives each parameter of NULL's type the type that the statement uses it as, where that shows.</summary>
    public static IReadOnlyList<SqlType> InferParameters(Statement statement, IPlannerCatalog catalog, IReadOnlyList<SqlType> given)
    {
        SqlType[] inferred = [.. given];
        new StatementBinder(new BindContext(catalog, given) { Inferred = inferred }).Bind(statement);
        return inferred;
    }

    /// <summary>Binds an expression without subqueries or aggregates over one row of a table, or over no row.</summary>
    public static BoundRowExpression BindRowExpression(
        Expression expression, IPlannerCatalog catalog, IPlannerTable? table, bool isCondition, string? clause = null)
    {
        var source = table is null ? BoundSource.SingleRow : BoundSource.Scan(table, alias: null, withRowId: false);
        var binder = new ExpressionBinder(new BindContext(catalog, []), source.Scope, null, clause ?? (isCondition ? "CHECK" : "DEFAULT"))
        {
            AllowsSubqueries = false,
        };
        return new(isCondition ? binder.BindCondition(expression) : binder.Bind(expression), source.Plan.Columns);
    }

    /// <summary>The plan as text: a line for each node, indented below the node that reads it.</summary>
    public static IReadOnlyList<string> Explain(StatementPlan plan) => PlanPrinter.Print(plan).ConvertAll(step => step.Text);

    /// <summary>The same lines, each with its node. A heading has none.</summary>
    public static IReadOnlyList<(string Text, PlanNode? Node)> ExplainSteps(StatementPlan plan) => PlanPrinter.Print(plan);
}
