using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds the expressions that give true, false or unknown.</summary>
internal static class PredicateBinding
{
    /// <summary>The bound predicate, or null where the expression is not one.</summary>
    public static BoundExpression? BindPredicate(this ExpressionBinder binder, Expression expression) => expression switch
    {
        ComparisonExpression test => Coercion.Compare(test.Operator, binder.Bind(test.Left), binder.Bind(test.Right), test),
        LogicalExpression logical => new BoundJunction(logical.IsAnd, [.. logical.Operands.Select(binder.BindCondition)]),
        NotExpression not => new BoundNot([binder.BindCondition(not.Operand)]),
        IsNullExpression test => new BoundIsNull(IsNegated: false, [binder.Bind(test.Operand)]),
        IsDistinctExpression test => binder.BindIsDistinct(test),
        BetweenExpression between => binder.BindBetween(between),
        LikeExpression like => binder.BindLike(like),
        InExpression list => InList([binder.Bind(list.Operand), .. list.Items.Select(binder.Bind)], list),
        ExistsExpression exists => binder.BindExists(exists),
        QuantifiedExpression quantified => binder.BindQuantified(quantified),
        _ => null,
    };

    /// <summary>Whether the first operand equals any of the others.</summary>
    public static BoundExpression InList(BoundExpression[] operands, SyntaxNode place)
    {
        operands = [operands[0], .. operands.Skip(1).Select(item => item.ComparedWith(operands[0]))];
        var type = operands.Select(operand => operand.Type)
            .Distinct()
            .Aggregate((left, right) => Coercion.ComparisonType(left, right, place));
        return operands.Length == 1
            ? BoundConstant.Of(false)
            : new BoundInList(type, [.. operands.Select(operand => operand.ComparedAs(type))]);
    }

    private static BoundIsDistinct BindIsDistinct(this ExpressionBinder binder, IsDistinctExpression test)
    {
        var comparison = Coercion.Compare(ComparisonOperator.NotEqual, binder.Bind(test.Left), binder.Bind(test.Right), test);
        return new BoundIsDistinct(comparison.Collation, comparison.Operands);
    }

    private static BoundExpression BindBetween(this ExpressionBinder binder, BetweenExpression between) =>
        Coercion.Reusing(binder.Bind(between.Operand), value => new BoundJunction(
            IsAnd: true,
            [
                Coercion.Compare(ComparisonOperator.GreaterOrEqual, value, binder.Bind(between.Low), between),
                Coercion.Compare(ComparisonOperator.LessOrEqual, value, binder.Bind(between.High), between),
            ]));

    private static BoundLike BindLike(this ExpressionBinder binder, LikeExpression like)
    {
        Expression[] parts = like.Escape is null ? [like.Operand, like.Pattern] : [like.Operand, like.Pattern, like.Escape];
        var operands = Array.ConvertAll(parts, part => binder.Bind(part).To(SqlType.VarChar, part));
        return new BoundLike(Coercion.ComparisonType(operands[0].Type, operands[1].Type, like).Collation, [.. operands]);
    }

    private static BoundExists BindExists(this ExpressionBinder binder, ExistsExpression exists)
    {
        var (plan, columns, values) = binder.BindSubquery(exists.Query, exists, needsOneColumn: false);
        return new BoundExists(plan.Select([]), columns, values);
    }

    // x < ALL (q) is NOT (x >= ANY (q)), also where either is unknown.
    private static BoundExpression BindQuantified(this ExpressionBinder binder, QuantifiedExpression test)
    {
        var row = binder.BindRow(test.Left);
        var (plan, columns, values) = binder.BindSubquery(test.Query, test, needsOneColumn: row.Length == 1);
        var any = RowBinding.Any(test.IsAll ? test.Operator.Negate() : test.Operator, row, plan, columns, values, test);
        return test.IsAll ? new BoundNot([any]) : any;
    }
}
