using System.Diagnostics.CodeAnalysis;
using System.Security;

namespace Hsql.Engine.Interop;

/// <summary>Converts between Java's milliseconds since 1970 and the dates and times that a Java program sees in its zone.</summary>
[Experimental("HSQL001")]
public sealed class JavaTime(TimeZoneInfo zone)
{
    private const long Day = TimeSpan.MillisecondsPerDay;
    private const long Second = TimeSpan.MillisecondsPerSecond;
    private const int EpochDay = 719_162;
    private const int FirstGregorianDay = 577_735;
    private const int DaysInFourYears = 1461;

    // Java knows no offsets before 1900, and takes the zone's present standard one.
    private const long Year1900 = -2_208_988_800_000;

    // Since then every offset is a number of quarter hours.
    private const long Year1980 = 315_532_800_000;
    private const long January2036 = 2_082_758_400_000;

    // DateTimeOffset ends soon after this, so later offsets are those of 400 years before.
    private const long LastSafe = 253_402_128_000_000;
    private const long CalendarCycle = 146_097 * Day;

    // The offsets from just over -11:00 up to +13:00 each put midnight at another time of the UTC day.
    private const long LargestOffset = 13 * TimeSpan.MillisecondsPerHour;

    // Java's is the least of the year. The zone's own can be that of its summer, as in Ireland.
    private readonly long _standardOffset = Enumerable.Range(0, 26).Min(i => OffsetAt(zone, January2036 + (i * 14 * Day)));

    /// <summary>For the zone that <c>legacy.time_zone</c> names.</summary>
    /// <param name="name">An IANA or Windows name. Without one it is the local zone.</param>
    public static JavaTime In(string? name)
    {
        try
        {
            return new(string.IsNullOrWhiteSpace(name) ? TimeZoneInfo.Local : TimeZoneInfo.FindSystemTimeZoneById(name.Trim()));
        }
        catch (Exception e) when (e is TimeZoneNotFoundException or InvalidTimeZoneException or SecurityException)
        {
            throw SqlError.InvalidArgument.With(
                $"The property 'legacy.time_zone' must name a time zone, such as Europe/Berlin or UTC, not '{name}'.", e);
        }
    }

    /// <summary>A DATE is midnight in the writer's zone, so one that is not midnight here shows that zone's offset itself.</summary>
    public SqlValue Date(long instant)
    {
        var (day, time) = Split(Local(instant));
        var hasTimeOfDay = instant > Year1980 && instant % (15 * TimeSpan.MillisecondsPerMinute) != 0;
        return SqlValue.From(DateOf(time == 0 || hasTimeOfDay ? day : Split(instant + LargestOffset).Day));
    }

    /// <summary>A TIME, to the second.</summary>
    public SqlValue Time(long instant) => SqlValue.From(new TimeOnly(Split(Local(instant)).Time / Second * TimeSpan.TicksPerSecond));

    /// <summary>A TIMESTAMP, whose fraction of a second comes apart.</summary>
    public SqlValue Timestamp(long instant, int nanoseconds)
    {
        if (nanoseconds is < 0 or > 999_999_999)
        {
            throw SqlError.DamagedFile.With($"A TIMESTAMP has {nanoseconds} nanoseconds.");
        }

        var (day, time) = Split(Local(instant));
        var (ticks, rest) = Math.DivRem(nanoseconds, (int)TimeSpan.NanosecondsPerTick);
        var start = (DateOf(day).DayNumber * TimeSpan.TicksPerDay) + (time / Second * TimeSpan.TicksPerSecond);
        return new(SqlKind.Timestamp, start + ticks, rest);
    }

    /// <summary>The instant that Java shows as this DATE, TIME or TIMESTAMP.</summary>
    public long InstantOf(in SqlValue value)
    {
        var (day, time) = value.Kind switch
        {
            SqlKind.Date => (value.Bits, 0),
            SqlKind.Time => (EpochDay, value.Bits / (TimeSpan.TicksPerMillisecond * TimeSpan.NanosecondsPerTick)),
            _ => Math.DivRem(value.Bits / TimeSpan.TicksPerMillisecond, Day),
        };
        var local = ((JavaDayOf(day) - EpochDay) * Day) + time;

        // A reading that the zone has twice takes the later offset, and one that it skips the earlier, as in Java.
        var later = local - (Local(local + Day) - (local + Day));
        return Local(later) == local ? later : local - (Local(local - Day) - (local - Day));
    }

    private static long JavaDayOf(long day)
    {
        if (day >= FirstGregorianDay)
        {
            return day;
        }

        var (year, month, dayOfMonth) = DateOnly.FromDayNumber((int)day);
        return (DaysInFourYears * (year - 1) / 4) + new DateOnly(year % 4 == 0 ? 4 : 1, month, dayOfMonth).DayOfYear - 3;
    }

    private static (long Day, long Time) Split(long milliseconds)
    {
        var (day, time) = Math.DivRem(milliseconds, Day);
        return time < 0 ? (day - 1 + EpochDay, time + Day) : (day + EpochDay, time);
    }

    // Java counts by the Julian calendar before 15 October 1582. The date keeps its spelling.
    private static DateOnly DateOf(long day)
    {
        var julian = day + 2;
        if (julian < 0 || day > DateOnly.MaxValue.DayNumber)
        {
            throw SqlError.InvalidDateTime.With("A date is outside the years 1 to 9999.");
        }

        if (day >= FirstGregorianDay)
        {
            return DateOnly.FromDayNumber((int)day);
        }

        var year = (int)(((4 * julian) + 3) / DaysInFourYears) + 1;
        var inYear = new DateOnly(year % 4 == 0 ? 4 : 1, 1, 1).AddDays((int)julian - (DaysInFourYears * (year - 1) / 4));
        return inYear.Day <= DateTime.DaysInMonth(year, inYear.Month)
            ? new DateOnly(year, inYear.Month, inYear.Day)
            : throw SqlError.InvalidDateTime.With($"Only the Julian calendar has 29 February {year}.");
    }

    private long Local(long instant) => instant + instant switch
    {
        < Year1900 => _standardOffset,
        > LastSafe => OffsetAt(zone, LastSafe - CalendarCycle + ((instant - LastSafe) % CalendarCycle)),
        _ => OffsetAt(zone, instant),
    };

    private static long OffsetAt(TimeZoneInfo zone, long instant) =>
        (long)zone.GetUtcOffset(DateTimeOffset.FromUnixTimeMilliseconds(instant)).TotalMilliseconds;
}
