namespace Hsql;

/// <summary>Arithmetic in which a date, time or interval takes part.</summary>
internal static class TimeArithmetic
{
    public static SqlType? ResultType(ArithmeticOperator op, SqlKind left, SqlKind right) => (op, left, right) switch
    {
        (ArithmeticOperator.Add or ArithmeticOperator.Subtract, _, SqlKind.Interval or SqlKind.Null) when IsTemporal(left) =>
            SqlType.Of(left),
        (ArithmeticOperator.Add, SqlKind.Interval or SqlKind.Null, _) when IsTemporal(right) => SqlType.Of(right),
        (ArithmeticOperator.Subtract, SqlKind.Null, _) or (ArithmeticOperator.Subtract, SqlKind.Time, SqlKind.Time) => SqlType.Interval,
        (ArithmeticOperator.Subtract, _, _) when HasDate(left) && HasDate(right) => SqlType.Interval,
        (ArithmeticOperator.Multiply or ArithmeticOperator.Divide, SqlKind.Interval, _) when IsFactor(right) => SqlType.Interval,
        (ArithmeticOperator.Multiply, _, SqlKind.Interval) when IsFactor(left) => SqlType.Interval,
        _ => null,
    };

    public static SqlValue Apply(ArithmeticOperator op, in SqlValue left, in SqlValue right, SqlKind result)
    {
        if (op is ArithmeticOperator.Multiply or ArithmeticOperator.Divide)
        {
            return left.Kind == SqlKind.Interval ? Scale(op, left, right) : Scale(op, right, left);
        }

        var term = op == ArithmeticOperator.Add ? Moments.TotalNanos(right) : -Moments.TotalNanos(right);
        if (result == SqlKind.Interval)
        {
            return Moments.MakeInterval(Moments.TotalNanos(left) + term);
        }

        return left.Kind == SqlKind.Interval ? Shift(right, Moments.TotalNanos(left)) : Shift(left, term);
    }

    public static bool IsTemporal(SqlKind kind) => kind.IsDateTime() || kind == SqlKind.Interval;

    public static bool HasDate(SqlKind kind) => kind.IsDateTime() && kind != SqlKind.Time;

    private static bool IsFactor(SqlKind kind) => kind.IsNumber() || kind == SqlKind.Null;

    // A DATE moves by the whole days of the interval, and a TIME wraps at midnight.
    private static SqlValue Shift(in SqlValue moment, Int128 nanos)
    {
        nanos = moment.Kind switch
        {
            SqlKind.Date => nanos - (nanos % Moments.NanosPerDay),
            SqlKind.Time => (nanos % Moments.NanosPerDay) + Moments.NanosPerDay,
            _ => nanos,
        };
        var total = Math.BigMul(Moments.LocalTicks(moment), Moments.NanosPerTick) + Moments.SubTick(moment) + nanos;
        var (ticks, subTick) = Int128.DivRem(total, Moments.NanosPerTick);
        return Moments.Make(moment.Kind, total < 0 ? -1 : long.CreateSaturating(ticks), (int)subTick, Moments.OffsetMinutes(moment));
    }

    private static SqlValue Scale(ArithmeticOperator op, in SqlValue interval, in SqlValue number)
    {
        var nanos = SqlValue.FromUnscaled(Moments.TotalNanos(interval), 0);
        var factor = NumberConversion.ToDecimal(number);
        if (op == ArithmeticOperator.Divide && DecimalMath.Sign(factor) == 0)
        {
            throw ValueErrors.DivisionByZero(interval);
        }

        var scaled = op == ArithmeticOperator.Divide
            ? DecimalMath.Divide(nanos, factor, 0, SqlRounding.HalfTowardZero)
            : DecimalMath.Rescale(DecimalMath.Multiply(nanos, factor), 0, SqlRounding.HalfTowardZero);
        return Moments.MakeInterval(Int128.CreateSaturating(scaled.Unscaled));
    }
}
