using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds the frame of a window.</summary>
internal static class FrameBinding
{
    public static BoundFrame BindFrame(this ExpressionBinder binder, WindowFrame? frame, List<OrderTerm> order)
    {
        frame ??= new WindowFrame(FrameUnit.Range, new(FrameDirection.Preceding), new(FrameDirection.CurrentRow));
        if (frame.Start.Direction > frame.End.Direction
            || frame.Start is { Direction: FrameDirection.Following, Offset: null }
            || frame.End is { Direction: FrameDirection.Preceding, Offset: null })
        {
            throw frame.Error(SqlError.MisplacedExpression, $"A frame cannot run from {frame.Start} to {frame.End}.");
        }

        if (frame.Unit != FrameUnit.Range || (frame.Start.Offset ?? frame.End.Offset) is null)
        {
            return new(frame.Unit, binder.BindCount(frame.Start), binder.BindCount(frame.End), frame.Exclusion, []);
        }

        if (order is not [{ Value.Type.Kind: var kind } term] || !(kind.IsNumber() || kind.IsDateTime() || kind == SqlKind.Interval))
        {
            throw frame.Error(SqlError.WrongDataType, "RANGE with an offset needs one ORDER BY item that is a number, a date or a time.");
        }

        // As an interval, a TIME does not wrap at midnight.
        var key = kind == SqlKind.Time ? term.Value.To(SqlType.Interval) : term.Value;
        var (start, end) = (binder.BindRange(frame.Start, key, term.IsDescending), binder.BindRange(frame.End, key, term.IsDescending));
        return new(frame.Unit, start.Edge, end.Edge, frame.Exclusion, [key, start.Limit, end.Limit]);
    }

    private static FrameEdge BindCount(this ExpressionBinder binder, FrameBound bound)
    {
        var count = bound.Offset is null ? null : binder.BindOffset(bound.Offset);
        return count is null || count.Type.Kind.IsInteger() || count.Type is { Kind: SqlKind.Null } or { Kind: SqlKind.Decimal, Scale: 0 }
            ? new(bound.Direction, count?.To(SqlType.BigInt))
            : throw bound.Error(SqlError.WrongDataType, $"The offset of ROWS or GROUPS must be an integer, not {count.Type}.");
    }

    private static (FrameEdge Edge, BoundExpression Limit) BindRange(
        this ExpressionBinder binder, FrameBound bound, BoundExpression key, bool isDescending)
    {
        if (bound.Offset is null)
        {
            return (new(bound.Direction), key);
        }

        var subtracts = bound.Direction == FrameDirection.Preceding != isDescending;
        if (bound.Offset is IntervalExpression { Unit: <= IntervalUnit.Month } months && key.Type.Kind.IsDateTime())
        {
            var count = binder.BindOffset(months.Count).To(SqlType.Decimal, months);
            return (new(bound.Direction, count), binder.AddMonths(key, months, subtracts));
        }

        var offset = binder.BindOffset(bound.Offset);
        var op = subtracts ? ArithmeticOperator.Subtract : ArithmeticOperator.Add;
        var fits = offset.Type.Kind == SqlKind.Null
            || (key.Type.Kind.IsNumber() ? offset.Type.Kind.IsNumber() : offset.Type.Kind == SqlKind.Interval);
        return fits
            ? (new(bound.Direction, offset), OperatorBinding.Compute(op, key, offset, bound))
            : throw bound.Error(SqlError.WrongDataType, $"A RANGE of {key.Type} cannot have an offset of type {offset.Type}.");
    }

    private static BoundExpression BindOffset(this ExpressionBinder binder, Expression offset) =>
        binder.BindFixed(offset, "The offset of a frame");
}
