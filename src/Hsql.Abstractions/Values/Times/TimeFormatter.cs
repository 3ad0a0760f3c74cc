using System.Globalization;

namespace Hsql;

/// <summary>Prints dates, times and intervals.</summary>
internal static class TimeFormatter
{
    /// <summary>The text of a value. A TIMESTAMP has at least <paramref name="timestampDigits"/> digits of a second.</summary>
    public static string Format(in SqlValue value, int timestampDigits = 1)
    {
        Span<char> buffer = stackalloc char[48];
        Span<char> fraction = stackalloc char[1 + Moments.FractionDigits];
        var culture = CultureInfo.InvariantCulture;
        if (value.Kind == SqlKind.Interval)
        {
            var total = Moments.TotalNanos(value);
            var (days, rest) = Int128.DivRem(Int128.Abs(total), Moments.NanosPerDay);
            return string.Create(culture, buffer, $"{(total < 0 ? "-" : "")}{days} {Format(new SqlValue(SqlKind.Time, (long)rest))}");
        }

        var clock = new DateTime(Moments.LocalTicks(value));
        var date = DateOnly.FromDateTime(clock);
        var time = TimeOnly.FromDateTime(clock);
        var nanos = (clock.Ticks % TimeSpan.TicksPerSecond * Moments.NanosPerTick) + Moments.SubTick(value);

        // "O" is yyyy-MM-dd and "R" is HH:mm:ss; unlike those patterns, they have fast paths.
        return value.Kind switch
        {
            SqlKind.Date => date.ToString("O", culture),
            SqlKind.Time => string.Create(culture, buffer, $"{time:R}{Fraction(nanos, 0, fraction)}"),
            _ => string.Create(culture, buffer, $"{date:O} {time:R}{Fraction(nanos, timestampDigits, fraction)}{Offset(value)}"),
        };
    }

    private static ReadOnlySpan<char> Fraction(long nanos, int leastDigits, Span<char> buffer)
    {
        buffer[0] = '.';
        nanos.TryFormat(buffer[1..], out _, "D9", CultureInfo.InvariantCulture);
        var digits = Math.Max(leastDigits, buffer.LastIndexOfAnyExcept('0'));
        return digits == 0 ? [] : buffer[..(digits + 1)];
    }

    private static string Offset(in SqlValue value)
    {
        if (value.Kind != SqlKind.TimestampWithTimeZone)
        {
            return "";
        }

        var offset = Moments.OffsetMinutes(value);
        var (hours, minutes) = Math.DivRem(Math.Abs(offset), 60);
        return string.Create(CultureInfo.InvariantCulture, $"{(offset < 0 ? '-' : '+')}{hours:D2}:{minutes:D2}");
    }
}
