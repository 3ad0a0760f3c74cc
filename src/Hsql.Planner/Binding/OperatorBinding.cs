using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds arithmetic, concatenation and intervals.</summary>
internal static class OperatorBinding
{
    public static BoundExpression BindSign(this ExpressionBinder binder, SignExpression sign)
    {
        var operand = binder.Bind(sign.Operand);
        return sign.IsNegative ? Negate(operand, sign) : operand;
    }

    public static BoundExpression BindConcatenation(this ExpressionBinder binder, ConcatExpression concat) =>
        Concatenate(binder.Bind(concat.Left), binder.Bind(concat.Right), concat);

    public static BoundExpression BindArithmetic(this ExpressionBinder binder, ArithmeticExpression arithmetic) => arithmetic switch
    {
        { Operator: <= ArithmeticOperator.Subtract, Right: IntervalExpression { Unit: <= IntervalUnit.Month } months } =>
            binder.AddMonths(binder.Bind(arithmetic.Left), months, arithmetic.Operator == ArithmeticOperator.Subtract),
        { Operator: ArithmeticOperator.Add, Left: IntervalExpression { Unit: <= IntervalUnit.Month } months } =>
            binder.AddMonths(binder.Bind(arithmetic.Right), months, subtracts: false),
        _ => Compute(arithmetic.Operator, binder.Bind(arithmetic.Left), binder.Bind(arithmetic.Right), arithmetic),
    };

    public static BoundExpression BindInterval(this ExpressionBinder binder, IntervalExpression interval)
    {
        var unit = interval.Unit switch
        {
            IntervalUnit.Day => TimeSpan.FromDays(1),
            IntervalUnit.Hour => TimeSpan.FromHours(1),
            IntervalUnit.Minute => TimeSpan.FromMinutes(1),
            IntervalUnit.Second => TimeSpan.FromSeconds(1),
            _ => throw interval.Error(SqlError.MisplacedExpression, "A YEAR or MONTH interval can only be added to or taken from a date."),
        };
        return Compute(ArithmeticOperator.Multiply, BoundConstant.Of(SqlValue.From(unit)), binder.Bind(interval.Count), interval);
    }

    public static BoundCall AddMonths(this ExpressionBinder binder, BoundExpression date, IntervalExpression interval, bool subtracts)
    {
        var factor = BoundConstant.Of(SqlValue.From((interval.Unit == IntervalUnit.Year ? 12 : 1) * (subtracts ? -1 : 1)));
        var months = Compute(ArithmeticOperator.Multiply, binder.Bind(interval.Count), factor, interval);
        return binder.Call("ADD_MONTHS", [date, months], interval);
    }

    public static BoundExpression Compute(ArithmeticOperator op, BoundExpression left, BoundExpression right, SyntaxNode place)
    {
        if (op == ArithmeticOperator.Add && (left.Type.Kind == SqlKind.Text || right.Type.Kind == SqlKind.Text))
        {
            return Concatenate(left, right, place);
        }

        var (first, second) = (AsNumber(left).UsedLike(TermBeside(right, op)), AsNumber(right).UsedLike(TermBeside(left, op)));
        var type = SqlArithmetic.ResultType(op, first.Type, second.Type)
            ?? throw place.Error(SqlError.WrongDataType, $"Operator {op.Symbol()} does not apply to {left.Type} and {right.Type}.");
        return new BoundArithmetic(op, type, [first, second]);
    }

    private static BoundNegation Negate(BoundExpression operand, SyntaxNode place)
    {
        var number = AsNumber(operand).UsedAs(SqlType.Numeric);
        return number.Type.Kind.IsNumber() || number.Type.Kind is SqlKind.Interval or SqlKind.Null
            ? new BoundNegation([number])
            : throw place.Error(SqlError.WrongDataType, $"A value of type {operand.Type} cannot be negated.");
    }

    private static SqlType TermBeside(BoundExpression other, ArithmeticOperator op) => (other.Type.Kind, op) switch
    {
        (SqlKind.Double, _) or (SqlKind.Timestamp or SqlKind.TimestampWithTimeZone, ArithmeticOperator.Subtract) => other.Type,
        _ => SqlType.Numeric,
    };

    private static BoundExpression AsNumber(BoundExpression value) => value.Type.Kind == SqlKind.Text ? value.To(SqlType.Decimal) : value;

    private static BoundConcatenation Concatenate(BoundExpression left, BoundExpression right, SyntaxNode place)
    {
        var isBinary =
            (left.Type.Kind, right.Type.Kind) is (SqlKind.Binary, SqlKind.Binary or SqlKind.Null) or (SqlKind.Null, SqlKind.Binary);
        var type = isBinary ? SqlType.VarBinary : SqlType.VarChar;
        return new BoundConcatenation(type, [left.To(type, place), right.To(type, place)]);
    }
}
