using System.Globalization;
using System.Text;

namespace Hsql.Engine.Functions;

/// <summary>Prints a date by a TO_CHAR pattern. Fields ignore case; text in double quotes, and all but letters, is copied.</summary>
internal static class DatePattern
{
    // A field comes before any other that it starts with.
    private static readonly (string Name, Func<DateTime, string> Print)[] Fields =
    [
        ("YYYY", Custom("yyyy")),
        ("YY", Custom("yy")),
        ("IYYY", moment => Digits(ISOWeek.GetYear(moment), "D4")),
        ("IY", moment => Digits(ISOWeek.GetYear(moment) % 100, "D2")),
        ("IW", moment => Digits(ISOWeek.GetWeekOfYear(moment), "D2")),
        ("Q", moment => Digits(DateFieldFunctions.Quarter(DateOnly.FromDateTime(moment)), "D")),
        ("MONTH", Custom("MMMM")),
        ("MON", Custom("MMM")),
        ("MM", Custom("MM")),
        ("MI", Custom("mm")),
        ("WW", moment => Digits(DateFieldFunctions.Week(DateOnly.FromDateTime(moment)), "D2")),
        ("W", moment => Digits(((moment.Day - (int)moment.DayOfWeek + 5) / 7) + 1, "D")),
        ("DDD", moment => Digits(moment.DayOfYear, "D")),
        ("DD", Custom("dd")),
        ("DAY", Custom("dddd")),
        ("DY", Custom("ddd")),
        ("D", Custom("ddd")),
        ("HH24", Custom("HH")),
        ("HH12", Custom("hh")),
        ("HH", Custom("hh")),
        ("SS", Custom("ss")),
        ("FF", Custom("fff")),
        ("AM", Custom("tt")),
        ("PM", Custom("tt")),
        ("A.M.", Custom("tt")),
        ("P.M.", Custom("tt")),
        ("AD", _ => "AD"),
        ("BC", _ => "AD"),
        ("A.D.", _ => "AD"),
        ("B.C.", _ => "AD"),
    ];

    public static string Format(DateTime moment, string pattern)
    {
        var text = new StringBuilder();
        var quoted = false;
        for (var at = 0; at < pattern.Length;)
        {
            if (pattern[at] == '"')
            {
                quoted = !quoted;
                at++;
            }
            else if (quoted || !char.IsAsciiLetter(pattern[at]))
            {
                text.Append(pattern[at++]);
            }
            else
            {
                var (name, print) = FieldAt(pattern, at);
                text.Append(print(moment));
                at += name.Length;
            }

            ValueLimits.CheckLength(text.Length);
        }

        return text.ToString();
    }

    private static (string Name, Func<DateTime, string> Print) FieldAt(string pattern, int at)
    {
        foreach (var field in Fields)
        {
            if (pattern.AsSpan(at).StartsWith(field.Name, StringComparison.OrdinalIgnoreCase))
            {
                return field;
            }
        }

        throw SqlError.InvalidArgument.With(
            $"No TO_CHAR field starts with '{pattern[at]}' (position {at + 1} of the pattern). Put plain text in double quotes.");
    }

    private static Func<DateTime, string> Custom(string format) => moment => moment.ToString(format, CultureInfo.InvariantCulture);

    private static string Digits(int number, string format) => number.ToString(format, CultureInfo.InvariantCulture);
}
