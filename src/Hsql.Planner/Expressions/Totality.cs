using Hsql.Planner.Plans;

namespace Hsql.Planner.Expressions;

/// <summary>Tells what raises no error and has no effect, so that a rewrite may compute it for rows that the query would spare.</summary>
internal static class Totality
{
    public static bool IsTotal(this BoundExpression expression) => expression.Walk().All(HasTotalOperator);

    public static bool IsTotal(this AggregateCall call) =>
        call is { Function: not (AggregateFunction.Custom or AggregateFunction.StringAgg), Result.Type.Kind: not SqlKind.Interval }
        && call.Argument?.IsTotal() != false;

    public static bool IsTotal(this PlanNode plan)
    {
        StackGuard.Check();
        return plan.Walk().All(node => node switch
        {
            AggregateNode groups => groups.Keys.All(IsTotal) && groups.Aggregates.All(IsTotal),
            TableNode { Table.Source: not null } => false,
            SharedScanNode scan => scan.Arguments.IsEmpty && scan.Query.Plan.IsTotal(),
            TableNode or ValuesNode or FilterNode or ProjectNode or JoinNode or LookupNode or UnionAllNode or SetMatchNode
                or SortNode or LimitNode => node.GetExpressions().All(IsTotal),
            _ => false,
        });
    }

    private static bool HasTotalOperator(BoundExpression part) => part switch
    {
        BoundConstant or BoundParameter or BoundColumn or BoundSubject or BoundLet or BoundCase or BoundCoalesce => true,
        BoundComparison or BoundIsDistinct or BoundIsNull or BoundNot or BoundJunction or BoundInList => true,
        BoundLike => part.Operands.Length == 2,

        // The type of a sum or product is wide enough for any numbers.
        BoundArithmetic { Operator: ArithmeticOperator.Add or ArithmeticOperator.Subtract or ArithmeticOperator.Multiply } =>
            part.Operands.All(operand => operand.Type.Kind.IsNumber()),
        BoundCast cast => Widens(cast.Operands[0].Type.Kind, cast),
        BoundScalarSubquery scalar => HasOneRow(scalar.Plan) && scalar.Plan.IsTotal(),
        BoundSubquery subquery => subquery.Plan.IsTotal(),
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
