using Hsql.Planner.Plans;

namespace Hsql.Planner.Expressions;

/// <summary>Tells what raises no error and has no effect, so that a rewrite may compute it for rows that the query would spare.</summary>
internal static class Totality
{
    // Nested queries are shared, so each level may double the work of examining them. Deeper ones are taken to be able to fail.
    private const int DeepestQuery = 3;

    public static bool IsTotal(this BoundExpression expression) => IsTotal(expression, depth: 0);

    public static bool IsTotal(this AggregateCall call) => IsTotal(call, depth: 0);

    public static bool IsTotal(this PlanNode plan) => IsTotal(plan, depth: 0);

    /// <summary>Whether it only unpacks parameters and literals. It fails only if the statement is malformed, whatever the rows.</summary>
    public static bool IsUnpackedList(this PlanNode plan) => plan.Walk().All(node =>
        node is ProjectNode or TableFunctionNode { EstimateRows: not null }
        && node.GetExpressions().All(value => !value.IsVolatile && !value.HasSubquery()
            && !value.GetColumns().Except(node.Inputs.SelectMany(input => input.Columns)).Any()));

    private static bool IsTotal(BoundExpression expression, int depth) => expression.Walk().All(part => HasTotalOperator(part, depth));

    private static bool IsTotal(AggregateCall call, int depth) =>
        call is { Function: not (AggregateFunction.Custom or AggregateFunction.StringAgg), Result.Type.Kind: not SqlKind.Interval }
        && (call.Argument is null || IsTotal(call.Argument, depth));

    private static bool IsTotal(PlanNode plan, int depth) => plan.IsUnpackedList() || HasTotalNodes(plan, depth);

    private static bool HasTotalNodes(PlanNode plan, int depth) => depth <= DeepestQuery && plan.Walk().All(node => node switch
    {
        AggregateNode groups => groups.Keys.All(key => IsTotal(key, depth)) && groups.Aggregates.All(call => IsTotal(call, depth)),
        TableNode { Table.Source: not null } => false,
        SharedScanNode scan => scan.Arguments.IsEmpty && IsTotal(scan.Query.Plan, depth + 1),
        SortNode { Window: not null } or LimitNode =>
            node.GetExpressions().All(bound => bound is BoundConstant { Value: { IsNull: true } or { AsInt64: >= 0 } }),
        TableNode or ValuesNode or FilterNode or ProjectNode or JoinNode or LookupNode or UnionAllNode or SetMatchNode or SortNode
            or GatherNode => node.GetExpressions().All(expression => IsTotal(expression, depth)),
        _ => false,
    });

    private static bool HasTotalOperator(BoundExpression part, int depth) => part switch
    {
        BoundConstant or BoundParameter or BoundColumn or BoundSubject or BoundLet or BoundCase or BoundCoalesce => true,
        BoundComparison or BoundIsDistinct or BoundIsNull or BoundNot or BoundJunction or BoundInList => true,
        BoundLike => part.Operands.Length == 2,

        // The type of a sum or product is wide enough for any numbers.
        BoundArithmetic { Operator: ArithmeticOperator.Add or ArithmeticOperator.Subtract or ArithmeticOperator.Multiply } =>
            part.Operands.All(operand => operand.Type.Kind.IsNumber()),

        // A literal date arrives in this form. It fails only if the statement is malformed, whatever the rows.
        BoundCast { Type.Kind: SqlKind.Date or SqlKind.Timestamp, Operands: [BoundParameter] } => true,
        BoundCast cast => Widens(cast.Operands[0].Type.Kind, cast),
        BoundScalarSubquery scalar => HasOneRow(scalar.Plan) && IsTotal(scalar.Plan, depth + 1),
        BoundSubquery subquery => IsTotal(subquery.Plan, depth + 1),
        _ => false,
    };

    private static bool Widens(SqlKind from, BoundCast cast) => cast.Type.Kind switch
    {
        SqlKind.Double => from.IsNumber(),
        SqlKind.Decimal => from.IsInteger() && !cast.IsExplicit,
        SqlKind.Timestamp => from == SqlKind.Date,
        var kind => kind.IsInteger() && from.IsInteger() && from <= kind,
    };

    private static bool HasOneRow(PlanNode plan) =>
        plan is AggregateNode { Keys: [] } || (plan is ProjectNode && HasOneRow(plan.Inputs[0]));
}
