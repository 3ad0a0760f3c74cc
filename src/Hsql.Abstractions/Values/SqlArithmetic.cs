using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Hsql;

/// <summary>The dialect's arithmetic on numbers, dates and intervals.</summary>
[Experimental("HSQL001")]
public static class SqlArithmetic
{
    /// <summary>The type of the result, or null where the operator does not apply to these types.</summary>
    /// <remarks>
    /// An integer result is wide enough for any operands. BOOLEAN counts as 0 or 1 and text as DECIMAL, but <c>+</c> with text is
    /// concatenation, and not arithmetic.
    /// </remarks>
    public static SqlType? ResultType(ArithmeticOperator op, SqlType left, SqlType right)
    {
        if (TimeArithmetic.IsTemporal(left.Kind) || TimeArithmetic.IsTemporal(right.Kind))
        {
            return TimeArithmetic.ResultType(op, left.Kind, right.Kind);
        }

        var widest = left.Kind > right.Kind ? left.Kind : right.Kind;
        if (widest > SqlKind.Text || (widest == SqlKind.Text && op == ArithmeticOperator.Add))
        {
            return null;
        }

        if (left.Kind == SqlKind.Double || right.Kind == SqlKind.Double)
        {
            return SqlType.Double;
        }

        // A quotient is no larger than its dividend, but for the lowest integer divided by -1.
        var decisive = op == ArithmeticOperator.Divide && widest <= SqlKind.BigInt ? left.Kind : widest;
        return (decisive, op) switch
        {
            ( <= SqlKind.SmallInt, _) or (SqlKind.Integer, ArithmeticOperator.Modulo) => SqlType.Integer,
            (SqlKind.Integer, _) or (SqlKind.BigInt, ArithmeticOperator.Modulo) => SqlType.BigInt,
            _ => SqlTypes.DecimalFor(left, right, addScales: op == ArithmeticOperator.Multiply),
        };
    }

    /// <summary>Computes a result of <paramref name="type"/>, which <see cref="ResultType"/> gave.</summary>
    /// <remarks>Operands keep their own kinds; NULL gives NULL.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SqlValue Apply(ArithmeticOperator op, in SqlValue left, in SqlValue right, SqlType type)
    {
        if (left.IsNull || right.IsNull)
        {
            return default;
        }

        return type.Kind switch
        {
            <= SqlKind.BigInt => new(type.Kind, ApplyToIntegers(op, left.Bits, right.Bits)),
            SqlKind.Double => SqlValue.From(ApplyToDoubles(op, NumberConversion.ToDouble(left), NumberConversion.ToDouble(right))),
            SqlKind.Decimal => ApplyToDecimals(op, left, right, type),
            _ => TimeArithmetic.Apply(op, left, right, type.Kind),
        };
    }

    /// <summary>The negated number or interval, of the same kind. The lowest value of an integer kind is out of range.</summary>
    public static SqlValue Negate(in SqlValue value) => value.Kind switch
    {
        SqlKind.Null => default,
        SqlKind.Double => SqlValue.From(-value.AsDouble),
        SqlKind.Decimal => DecimalMath.Negate(value),
        SqlKind.Interval => Moments.MakeInterval(-Moments.TotalNanos(value)),
        _ when !value.Kind.IsInteger() => throw SqlError.WrongDataType.With($"A {SqlType.Of(value.Kind)} value cannot be negated."),
        _ when value.Bits != long.MinValue && NumberConversion.Fits(-value.Bits, value.Kind) => new(value.Kind, -value.Bits),
        _ => throw ValueErrors.OutOfRange(DecimalMath.Negate(value), SqlType.Of(value.Kind)),
    };

    /// <summary>An exact number, of the same kind, with at most this many digits after the point; -1 rounds to tens.</summary>
    public static SqlValue Round(in SqlValue value, int digits, SqlRounding rounding) =>
        value.IsNull || digits >= value.Scale ? value : SqlConvert.To(DecimalMath.Rescale(value, digits, rounding), value.Kind);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ApplyToIntegers(ArithmeticOperator op, long left, long right) => op switch
    {
        ArithmeticOperator.Add => left + right,
        ArithmeticOperator.Subtract => left - right,
        ArithmeticOperator.Multiply => left * right,
        _ => DivideIntegers(op, left, right),
    };

    // The processor traps on the lowest long and -1, even for the remainder.
    private static long DivideIntegers(ArithmeticOperator op, long left, long right) => right switch
    {
        0 => throw ValueErrors.DivisionByZero(SqlValue.From(left)),
        -1 => op == ArithmeticOperator.Divide ? -left : 0,
        _ => op == ArithmeticOperator.Divide ? left / right : left % right,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ApplyToDoubles(ArithmeticOperator op, double left, double right) => op switch
    {
        ArithmeticOperator.Add => left + right,
        ArithmeticOperator.Subtract => left - right,
        ArithmeticOperator.Multiply => left * right,
        ArithmeticOperator.Divide => left / right,
        _ => left % right,
    };

    private static SqlValue ApplyToDecimals(ArithmeticOperator op, in SqlValue left, in SqlValue right, SqlType type)
    {
        if (left.Kind > SqlKind.Decimal || right.Kind > SqlKind.Decimal)
        {
            return ApplyToDecimals(op, SqlConvert.To(left, SqlKind.Decimal), SqlConvert.To(right, SqlKind.Decimal), type);
        }

        return op switch
        {
            ArithmeticOperator.Add => DecimalMath.Add(left, right),
            ArithmeticOperator.Subtract => DecimalMath.Subtract(left, right),
            ArithmeticOperator.Multiply => DecimalMath.Multiply(left, right),
            _ when DecimalMath.Sign(right) == 0 => throw ValueErrors.DivisionByZero(left),
            ArithmeticOperator.Divide => DecimalMath.Divide(
                left,
                right,
                Math.Max(type.Scale ?? 0, Math.Max(left.Scale, right.Scale)),
                type.Scale == 0 ? SqlRounding.TowardZero : SqlRounding.HalfTowardZero),
            _ => DecimalMath.Remainder(left, right),
        };
    }
}
