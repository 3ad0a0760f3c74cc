using System.Globalization;
using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>What follows INTERVAL in an expression.</summary>
internal static class Intervals
{
    // By IntervalUnit: the character that ends a field, and how many of the unit make one of the unit before.
    private const string Separators = "-? ::";
    private static readonly int[] Radixes = [0, 12, 0, 24, 60, 60];

    public static Parser<Token, Expression> Interval => field ??= Map(
        (isNegative, count, first, last) => Signed(isNegative, count, first, last ?? first),
        Constants.Sign,
        Constants.String.To(object (text) => text).Or(Operand.To(object (count) => count)),
        Unit,
        Clause("TO", () => Unit.To(unit => (IntervalUnit?)unit)));

    private static Parser<Token, Expression> Operand => new Nested<Expression>(() => Operands.Operand);

    private static Parser<Token, IntervalUnit> Unit => field ??= OneWordOf(System.Enum.GetValues<IntervalUnit>()).Before(DataTypes.Size);

    /// <summary>Whether INTERVAL starts an interval here, rather than naming a column.</summary>
    public static bool Starts(Lookahead ahead)
    {
        var count = ahead.Kind(1) is TokenKind.Minus or TokenKind.Plus ? 2 : 1;
        var unit = ahead.Kind(count + 1) == TokenKind.Dot ? count + 3 : count + 1;
        return Constants.IsValue(ahead.Kind(1)) || ahead.Kind(1) == TokenKind.OpenParen
            || ((Constants.IsValue(ahead.Kind(count)) || ahead.IsName(count))
                && ahead.Word(unit) is Keyword.Year or Keyword.Month or Keyword.Day or Keyword.Hour or Keyword.Minute or Keyword.Second);
    }

    private static Expression Signed(bool isNegative, object count, IntervalUnit first, IntervalUnit last)
    {
        if (last < first || (first <= IntervalUnit.Month && last > IntervalUnit.Month))
        {
            throw SqlError.UnexpectedToken.With($"There is no interval {Qualifier(first, last)}.");
        }

        if (count is string text)
        {
            return Constant(isNegative, text, first, last);
        }

        var value = (Expression)count;
        return first == last ? new IntervalExpression(Negated(isNegative, value), first)
            : (first, last) == (IntervalUnit.Day, IntervalUnit.Second) ? Negated(isNegative, new CastExpression(value, SqlType.Interval))
            : throw SqlError.UnexpectedToken.With($"An interval {Qualifier(first, last)} needs a string.");
    }

    private static Expression Constant(bool isNegative, string text, IntervalUnit first, IntervalUnit last)
    {
        var fields = text.AsSpan().Trim();
        isNegative ^= fields is ['-', ..];
        var total = Total(fields is ['-' or '+', .. var unsigned] ? unsigned : fields, first, last)
            ?? throw SqlError.InvalidDateTime.With($"'{text}' is not an interval {Qualifier(first, last)}.");
        if (first == last || last == IntervalUnit.Month)
        {
            var count = new LiteralExpression(SqlText.ParseNumber(total.ToString(CultureInfo.InvariantCulture)));
            return new IntervalExpression(Negated(isNegative, count), last);
        }

        var seconds = total * (last == IntervalUnit.Hour ? 3600 : last == IntervalUnit.Minute ? 60 : 1);
        var exactTicks = (isNegative ? -seconds : seconds) * TimeSpan.TicksPerSecond;
        var ticks = decimal.Floor(exactTicks);
        return ticks is >= long.MinValue and <= long.MaxValue
            ? new LiteralExpression(new SqlValue(SqlKind.Interval, (long)ticks, (int)((exactTicks - ticks) * TimeSpan.NanosecondsPerTick)))
            : throw SqlError.InvalidDateTime.With($"The interval '{text}' is out of range.");
    }

    /// <summary>The fields as a count of the last unit, or null where they are malformed.</summary>
    private static decimal? Total(ReadOnlySpan<char> fields, IntervalUnit first, IntervalUnit last)
    {
        const decimal LargestField = 1e15m;
        var total = 0m;
        for (var unit = first; unit <= last; unit++)
        {
            var length = unit == last ? fields.Length : fields.IndexOf(Separators[(int)unit]);
            var style = unit == IntervalUnit.Second ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
            if (length < 0
                || !decimal.TryParse(fields[..length], style, CultureInfo.InvariantCulture, out var value)
                || value >= (unit == first ? LargestField : Radixes[(int)unit]))
            {
                return null;
            }

            total = (total * Radixes[(int)unit]) + value;
            fields = fields[Math.Min(length + 1, fields.Length)..];
        }

        return total;
    }

    private static Expression Negated(bool isNegative, Expression value) => isNegative ? new SignExpression(true, value) : value;

    private static string Qualifier(IntervalUnit first, IntervalUnit last) =>
        (first == last ? $"{first}" : $"{first} to {last}").ToUpperInvariant();
}
