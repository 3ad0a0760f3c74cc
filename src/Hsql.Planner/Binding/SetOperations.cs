using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Brings the operands of UNION, INTERSECT and EXCEPT to common types, and combines them.</summary>
internal static class SetOperations
{
    public static BoundSource Combine(SetOperationBody operation, List<BoundSource> operands)
    {
        var types = CommonTypes(operation, operands);
        PlanNode Match(PlanNode left, PlanNode right) =>
            new SetMatchNode(operation.Operator == SetOperator.Except, operation.IsAll, NewColumns(operands[0], types), [left, right]);
        var result = operation.Operator switch
        {
            SetOperator.Union => operation.IsAll ? UnionAll(operands, types) : AggregateNode.Distinct(UnionAll(operands, types)),
            SetOperator.Except => Match(Conform(operands[0].Plan, types), UnionAll(operands[1..], types)),
            _ => operands.Select(operand => Conform(operand.Plan, types)).Aggregate(Match),
        };
        return BoundSource.Named(result, operands[0].Names);
    }

    public static SqlType[] CommonTypes(SetOperationBody operation, List<BoundSource> operands)
    {
        RequireSameWidth(operation, operands);
        return [.. operands[0].Plan.Columns.Select(
            (_, i) => Coercion.CommonType(operands.Select(operand => operand.Plan.Columns[i].Type), operation))];
    }

    public static void RequireSameWidth(SetOperationBody operation, List<BoundSource> operands) => Coercion.RequireSameWidth(
        operands.Select(operand => operand.Plan.Columns.Length), operation, $"sides of {operation.Operator.ToString().ToUpperInvariant()}");

    public static PlanNode UnionAll(List<BoundSource> operands, SqlType[] types) => operands.Count == 1
        ? Conform(operands[0].Plan, types)
        : new UnionAllNode(NewColumns(operands[0], types), [.. operands.Select(operand => Conform(operand.Plan, types))]);

    private static ImmutableArray<PlanColumn> NewColumns(BoundSource first, SqlType[] types) =>
        [.. first.Names.Zip(types, (name, type) => new PlanColumn(name, type))];

    private static PlanNode Conform(PlanNode plan, SqlType[] types) =>
        plan.Columns.Select(column => column.Type.Kind).SequenceEqual(types.Select(type => type.Kind))
            ? plan
            : plan.Select(plan.Columns.Select((column, i) => new BoundColumn(column).To(types[i])));
}
