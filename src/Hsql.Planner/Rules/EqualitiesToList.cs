using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Turns <c>x = 1 OR x = 2</c> into <c>x IN (1, 2)</c>, which is one hash look-up or a series of index seeks.</summary>
internal static class EqualitiesToList
{
    public static PlanNode Apply(PlanNode plan) => plan.MapAllExpressions(expression => expression.Rewrite(Merge));

    private static BoundExpression Merge(BoundExpression expression)
    {
        if (expression is not BoundJunction { IsAnd: false })
        {
            return expression;
        }

        var byColumn = expression.Operands.ToLookup(TestedColumn);
        List<BoundExpression> operands = [];
        foreach (var operand in expression.Operands)
        {
            var column = TestedColumn(operand);
            if (column is null || byColumn[column].Count() == 1)
            {
                operands.Add(operand);
            }
            else if (ReferenceEquals(byColumn[column].First(), operand))
            {
                operands.Add(new BoundInList(column.Type, [operand.Operands[0], .. byColumn[column].Select(test => test.Operands[1])]));
            }
        }

        return operands is [var only] ? only : expression with { Operands = [.. operands] };
    }

    private static PlanColumn? TestedColumn(BoundExpression condition) =>
        condition is BoundComparison { Operator: ComparisonOperator.Equal, Operands: [BoundColumn { Column: var column }, var value] } test
        && value is BoundConstant or BoundParameter
        && test.Collation == column.Type.Collation
        && Conversions.HashAlike(column.Type, value.Type)
            ? column
            : null;
}
