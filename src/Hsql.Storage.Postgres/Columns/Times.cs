using System.Globalization;
using Npgsql;
using NpgsqlTypes;

namespace Hsql.Storage.Postgres.Columns;

/// <summary>Splits times and intervals into the server's microseconds and the nanoseconds beyond them, and joins them again.</summary>
internal static class Times
{
    private const int NanosPerMicro = 1000;
    private const int NanosPerTick = (int)TimeSpan.NanosecondsPerTick;

    // The server counts from 2000-01-01.
    private const int EpochDay = 730_119;

    public static int Nanos(in SqlValue value) => (int)(((TotalNanos(value) % NanosPerMicro) + NanosPerMicro) % NanosPerMicro);

    public static int OffsetMinutes(in SqlValue value) => value.Extra >> 8;

    public static bool FitsDigits(in SqlValue value, int digits) => TotalNanos(value) % (long)Math.Pow(10, 9 - digits) == 0;

    /// <summary>The whole microseconds, in a form that no setting of the server reads differently.</summary>
    public static string Format(in SqlValue value)
    {
        var (micros, culture) = ((long)((TotalNanos(value) - Nanos(value)) / NanosPerMicro), CultureInfo.InvariantCulture);
        var (seconds, fraction) = Math.DivRem(micros, TimeSpan.MicrosecondsPerSecond);
        var (days, rest) = Math.DivRem(seconds, TimeSpan.SecondsPerDay);
        return value.Kind == SqlKind.Interval
            ? string.Create(culture, $"{days} days {rest} seconds {fraction} microseconds")
            : new DateTime(micros * TimeSpan.TicksPerMicrosecond).ToString(
                value.Kind switch
                {
                    SqlKind.Time => "HH:mm:ss.ffffff",
                    SqlKind.Timestamp => "yyyy-MM-dd HH:mm:ss.ffffff",
                    _ => "yyyy-MM-dd HH:mm:ss.ffffff+00",
                },
                culture);
    }

    /// <summary>Gives null for what Hsql cannot hold: infinity, a year outside 1 to 9999, 24:00, or months.</summary>
    public static SqlValue? Read(NpgsqlDataReader row, int field, SqlKind kind, int nanos, int offset)
    {
        Int128 micros;
        switch (kind)
        {
            case SqlKind.Date:
                var day = (long)row.GetFieldValue<int>(field) + EpochDay;
                return day >= 0 && day <= DateOnly.MaxValue.DayNumber ? new SqlValue(kind, day) : null;
            case SqlKind.Time:
                var time = row.GetFieldValue<long>(field);
                return time < TimeSpan.MicrosecondsPerDay ? new SqlValue(kind, (time * NanosPerMicro) + nanos) : null;
            case SqlKind.Interval:
                var interval = row.GetFieldValue<NpgsqlInterval>(field);
                micros = ((Int128)interval.Days * TimeSpan.MicrosecondsPerDay) + interval.Time;
                return interval.Months == 0 ? Join(kind, micros, nanos, 0, long.MinValue, long.MaxValue) : null;
            default:
                micros = ((Int128)EpochDay * TimeSpan.MicrosecondsPerDay) + row.GetFieldValue<long>(field);
                return Join(kind, micros, nanos, offset, 0, DateTime.MaxValue.Ticks);
        }
    }

    private static SqlValue? Join(SqlKind kind, Int128 micros, int nanos, int offset, long leastTicks, long mostTicks) =>
        (micros * TimeSpan.TicksPerMicrosecond) + (nanos / NanosPerTick) is var ticks && ticks >= leastTicks && ticks <= mostTicks
            ? new SqlValue(kind, (long)ticks, (offset << 8) | (nanos % NanosPerTick))
            : null;

    private static Int128 TotalNanos(in SqlValue value) =>
        value.Kind == SqlKind.Time ? value.Bits : ((Int128)value.Bits * NanosPerTick) + (value.Extra & 0xFF);
}
