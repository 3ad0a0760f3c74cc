using System.Globalization;
using System.Text.RegularExpressions;
using Hsql.Ado;
using Hsql.Functions;

namespace Hsql.Engine.Functions;

/// <summary>Functions with .NET's answer, where the dialect's own operator or function gives another.</summary>
internal static class DotNetFunctions
{
    private const int DecimalScale = 28;
    private const int MostDigitsOfDouble = 17;
    private const int LongestMatchSeconds = 2;

    public static void AddTo(FunctionTable table)
    {
        var text = SqlType.VarChar;
        table.Add("DIVIDE", [SqlType.Decimal, SqlType.Decimal], SqlType.Decimal, Divide);
        table.Add("ROUND_SIGNIFICANT", [SqlType.Double, SqlType.Integer], SqlType.Double, RoundSignificant);
        table.Add(
            "IS_NAN", [SqlType.Double], SqlType.Boolean, (args, _) => SqlValue.From(double.IsNaN(args[0].AsDouble)), acceptsNull: true);
        MathFunctions.AddUnary(table, "TO_FLOAT32", number => (float)number);
        TextFunctions.AddRewrite(table, "UPPER_SIMPLE", source => source.ToUpperInvariant());
        TextFunctions.AddRewrite(table, "TRIM_SPACE", source => source.Trim());
        TextFunctions.AddRewrite(table, "LTRIM_SPACE", source => source.TrimStart());
        TextFunctions.AddRewrite(table, "RTRIM_SPACE", source => source.TrimEnd());
        table.Add("REGEXP_LIKE", [text, text, text], SqlType.Boolean, IsMatch, optional: 1);
        table.Add("TICKS", types => types is [var type] && type.Kind is SqlKind.Null or (>= SqlKind.Date and <= SqlKind.Interval)
            ? new([type.Kind == SqlKind.Null ? SqlType.Interval : type], SqlType.BigInt, (args, _) => SqlValue.From(Ticks(args[0])))
            : null);
    }

    private static SqlValue Divide(ReadOnlySpan<SqlValue> args, IFunctionContext? context)
    {
        try
        {
            return SqlValue.From(ClrValues.Get<decimal>(args[0]) / ClrValues.Get<decimal>(args[1]));
        }
        catch (Exception error) when (error is ArithmeticException or HsqlException)
        {
            // Past System.Decimal's range the dialect's division takes over. It also reports a zero divisor.
            return SqlArithmetic.Apply(ArithmeticOperator.Divide, args[0], args[1], SqlType.Decimal with { Scale = DecimalScale });
        }
    }

    private static SqlValue RoundSignificant(ReadOnlySpan<SqlValue> args, IFunctionContext? context)
    {
        var (number, digits, culture) = (args[0].AsDouble, args[1].Bits, CultureInfo.InvariantCulture);
        return digits < 1 ? throw SqlError.InvalidArgument.With($"ROUND_SIGNIFICANT keeps 1 digit or more, not {digits}.")
            : digits >= MostDigitsOfDouble ? args[0]
            : SqlValue.From(double.Parse(number.ToString($"E{digits - 1}", culture), culture));
    }

    private static long Ticks(in SqlValue value) => value.Kind switch
    {
        SqlKind.Time or SqlKind.Interval => ClrValues.Get<TimeSpan>(value).Ticks,
        SqlKind.TimestampWithTimeZone => ClrValues.Get<DateTimeOffset>(value).Ticks,
        _ => ClrValues.Get<DateTime>(value).Ticks,
    };

    private static SqlValue IsMatch(ReadOnlySpan<SqlValue> args, IFunctionContext? context)
    {
        var options = (args.Length > 2 ? args[2].AsText : "").Aggregate(RegexOptions.CultureInvariant, (all, flag) => all | OptionOf(flag));
        try
        {
            return SqlValue.From(Regex.IsMatch(args[0].AsText, args[1].AsText, options, TimeSpan.FromSeconds(LongestMatchSeconds)));
        }
        catch (RegexParseException error)
        {
            throw SqlError.InvalidArgument.With($"REGEXP_LIKE: {error.Message}");
        }
        catch (RegexMatchTimeoutException)
        {
            throw SqlError.LimitExceeded.With($"REGEXP_LIKE took over {LongestMatchSeconds} s for one value. Simplify the pattern.");
        }
    }

    private static RegexOptions OptionOf(char flag) => flag switch
    {
        'i' => RegexOptions.IgnoreCase,
        'm' => RegexOptions.Multiline,
        's' => RegexOptions.Singleline,
        'x' => RegexOptions.IgnorePatternWhitespace,
        _ => throw SqlError.InvalidArgument.With($"REGEXP_LIKE has no flag '{flag}'. Use i, m, s or x."),
    };
}
