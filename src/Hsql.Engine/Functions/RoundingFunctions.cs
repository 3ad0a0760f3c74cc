using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>Functions that drop digits. An exact number stays exact.</summary>
internal static class RoundingFunctions
{
    // From here on, a double has no fraction.
    private const double TwoToThe52 = 1L << 52;

    public static void AddTo(FunctionTable table)
    {
        table.Add("CEILING", types => MathFunctions.OfNumber(types, number => ToWhole(number, SqlRounding.Ceiling)));
        table.Add("FLOOR", types => MathFunctions.OfNumber(types, number => ToWhole(number, SqlRounding.Floor)));
        table.Add("ROUND", types => MathFunctions.OfNumber(types, number => ToDigits(number, SqlRounding.HalfCeiling), optional: 1));
        table.Add("ROUND_EVEN", types => MathFunctions.OfNumber(types, number => ToDigits(number, SqlRounding.HalfEven), optional: 1));
        table.Add("ROUND_AWAY", types => MathFunctions.OfNumber(types, number => ToDigits(number, SqlRounding.HalfAway), optional: 1));
        table.Add("TRUNCATE", types => MathFunctions.OfNumber(types, number => ToDigits(number, SqlRounding.TowardZero), optional: 1));
        table.Alias("CEILING", "CEIL");
        table.Alias("TRUNCATE", "TRUNC");
        MathFunctions.AddUnary(table, "ROUNDMAGIC", RoundMagic);
    }

    /// <summary>Rounds a DOUBLE to a whole number.</summary>
    public static double Round(double number, SqlRounding rounding) => rounding switch
    {
        SqlRounding.Ceiling => Math.Ceiling(number),
        SqlRounding.Floor => Math.Floor(number),
        SqlRounding.TowardZero => Math.Truncate(number),
        SqlRounding.HalfEven => Math.Round(number),
        SqlRounding.HalfAway => Math.Round(number, MidpointRounding.AwayFromZero),
        _ => Math.Floor(number) + (number - Math.Floor(number) >= 0.5 ? 1 : 0),
    };

    /// <summary>Rounds a DOUBLE to the digit that multiplying or dividing by a power of ten makes its last whole one.</summary>
    public static double Round(double number, double factor, bool divides, SqlRounding rounding)
    {
        var shifted = divides ? number / factor : number * factor;
        if (!double.IsFinite(shifted) || Math.Abs(shifted) >= TwoToThe52)
        {
            return number;
        }

        var whole = Round(shifted, rounding);
        return divides && whole != 0 ? whole * factor : whole / factor;
    }

    private static FunctionOverload ToWhole(SqlType number, SqlRounding rounding) =>
        new([number], number.Kind == SqlKind.Decimal ? number with { Scale = 0 } : number, (args, _) => Round(args[0], 0, rounding))
        {
            BatchBody = BatchForms.Round(rounding),
        };

    private static FunctionOverload ToDigits(SqlType number, SqlRounding rounding) =>
        new([number, SqlType.Integer], number, (args, _) => Round(args[0], args.Length > 1 ? (int)args[1].Bits : 0, rounding))
        {
            BatchBody = BatchForms.Round(rounding),
        };

    private static SqlValue Round(in SqlValue number, int digits, SqlRounding rounding) => number.Kind == SqlKind.Double
        ? SqlValue.From(Round(number.AsDouble, Math.Pow(10, Math.Abs((double)digits)), divides: digits < 0, rounding))
        : SqlArithmetic.Round(number, digits, rounding);

    // Binary noise shows as a long number that ends in 000 or 999 and one more digit.
    private static double RoundMagic(double number)
    {
        if (Math.Abs(number) is not (>= 1e-13 and <= 1e12))
        {
            return Math.Abs(number) < 1e-13 ? 0 : number;
        }

        var exact = SqlConvert.To(SqlValue.From(number), SqlKind.Decimal);
        return SqlText.Format(exact) is { Length: >= 16 } text && text.AsSpan()[^4..^1] is "000" or "999"
            ? SqlConvert.To(SqlArithmetic.Round(exact, exact.Scale - 3, SqlRounding.HalfCeiling), SqlKind.Double).AsDouble
            : number;
    }
}
