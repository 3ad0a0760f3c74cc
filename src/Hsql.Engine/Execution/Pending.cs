// Signatures only: replaced by the real classes.
// The planner's entry points will be, in Hsql.Planner.QueryPlanner (static):
//   StatementPlan Plan(Statement, IPlannerCatalog, IReadOnlyList<SqlType> parameterTypes, PlannerOptions? options = null)
//   BoundRowExpression BindRowExpression(Expression, IPlannerCatalog, IPlannerTable? table, bool isCondition)
//   IReadOnlyList<string> Explain(StatementPlan)
using Hsql.Engine.Statements;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution;

internal sealed class OperatorBuilder
{
    public static Operator Build(PlanNode plan, StatementContext context) => throw new NotImplementedException();
}

internal sealed class RowEvaluator
{
    public RowEvaluator(BoundExpression expression, StatementContext context) { }

    public RowEvaluator(BoundRowExpression expression, StatementContext context) { }

    /// <summary>The row has every column of the table, or is left out where the expression reads none.</summary>
    public SqlValue Evaluate(ReadOnlySpan<SqlValue> row = default) => throw new NotImplementedException();
}
