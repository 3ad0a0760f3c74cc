using Hsql.Ado;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Runs a rule of the host, and blames it for a plan that could not run.</summary>
internal sealed class CheckedRule(IRewriteRule rule) : IRewriteRule
{
    public PlanNode Rewrite(PlanNode plan, RewriteContext context)
    {
        PlanNode result;
        string? fault;
        try
        {
            result = rule.Rewrite(plan, context);
            fault = result is null ? "it is null" : ReferenceEquals(result, plan) ? null : FaultOf(result, plan);
        }
        catch (Exception failure) when (failure is not (HsqlException or InsufficientExecutionStackException))
        {
            throw SqlError.FunctionFailed.With(
                $"Rewrite rule {rule.Name} failed with {failure.GetType().Name}: {failure.Message}", failure);
        }

        return fault is null ? result! : throw SqlError.FunctionFailed.With($"Rewrite rule {rule.Name} gave an invalid plan: {fault}.");
    }

    private static string? FaultOf(PlanNode result, PlanNode original)
    {
        if (!KindsOf(result.Columns).SequenceEqual(KindsOf(original.Columns)))
        {
            return $"its columns are ({Describe(result)}), and were ({Describe(original)})";
        }

        return result.Walk().Select(FaultOf).Except(original.Walk().Select(FaultOf)).FirstOrDefault(fault => fault is not null)
            ?? OuterColumns(result).Except(OuterColumns(original))
                .Select(column => $"a node reads column {column.Name}, which its input does not have").FirstOrDefault();
    }

    private static string? FaultOf(PlanNode node) => node switch
    {
        FilterNode or ProjectNode or SortNode or LimitNode or AggregateNode when node.Inputs.Length != 1 =>
            $"a {node.GetType().Name} has {node.Inputs.Length} inputs",
        FilterNode filter when !IsCondition(filter.Condition) => $"a filter's condition is {filter.Condition.Type}",
        JoinNode { Condition: { } condition } when !IsCondition(condition) => $"a join's condition is {condition.Type}",
        ProjectNode project when !project.Values.Select(value => value.Type.Kind).SequenceEqual(KindsOf(project.Columns)) =>
            $"a projection's values do not fit its columns ({Describe(project)})",
        _ => null,
    };

    // The columns that a plan reads and does not produce. In a sound plan an enclosing query provides them.
    private static HashSet<PlanColumn> OuterColumns(PlanNode node)
    {
        StackGuard.Check();
        var passed = node switch
        {
            SortNode sort => sort.Columns.Concat(sort.Keys.Select(key => key.Column)),
            WindowNode window => window.Partition.Concat(window.Order).Select(key => key.Column),
            FilterNode or LimitNode or JoinNode => node.Columns,
            _ => [],
        };
        var read = node.GetExpressions().SelectMany(expression => expression.GetColumns()).Concat(passed);
        return
        [
            .. read.Except(node.Inputs.SelectMany(input => input.Columns)),
            .. node.Inputs.SelectMany(OuterColumns).Except(node is LateralJoinNode lateral ? lateral.Correlations : []),
        ];
    }

    private static bool IsCondition(BoundExpression value) => value.Type.Kind is SqlKind.Boolean or SqlKind.Null;

    private static IEnumerable<SqlKind> KindsOf(IEnumerable<PlanColumn> columns) => columns.Select(column => column.Type.Kind);

    private static string Describe(PlanNode node) => string.Join(", ", node.Columns.Select(column => column.Type));
}
