namespace Hsql;

/// <summary>Reads and builds the lanes of dates, times and intervals.</summary>
internal static class Moments
{
    public const long NanosPerTick = TimeSpan.NanosecondsPerTick;
    public const long NanosPerSecond = NanosPerTick * TimeSpan.TicksPerSecond;
    public const long NanosPerDay = NanosPerTick * TimeSpan.TicksPerDay;
    public const int FractionDigits = 9;

    /// <summary>The nanoseconds past the last whole tick.</summary>
    public static int SubTick(in SqlValue value) => value.Kind == SqlKind.Time ? (int)(value.Bits % NanosPerTick) : value.Extra & 0xFF;

    public static int OffsetMinutes(in SqlValue value) => value.Extra >> 8;

    /// <summary>The ticks of an interval, or of the reading of the value's own clock.</summary>
    public static long LocalTicks(in SqlValue value) => value.Kind switch
    {
        SqlKind.Date => value.Bits * TimeSpan.TicksPerDay,
        SqlKind.Time => value.Bits / NanosPerTick,
        _ => value.Bits + (OffsetMinutes(value) * TimeSpan.TicksPerMinute),
    };

    /// <summary>An interval's length, or a moment's distance from its origin in UTC.</summary>
    public static Int128 TotalNanos(in SqlValue value) =>
        Math.BigMul(value.Kind == SqlKind.TimestampWithTimeZone ? value.Bits : LocalTicks(value), NanosPerTick) + SubTick(value);

    /// <summary>The DATE, TIME or TIMESTAMP of a clock reading.</summary>
    public static SqlValue Make(SqlKind kind, long localTicks, int subTick, int offsetMinutes = 0)
    {
        var ticks = kind == SqlKind.TimestampWithTimeZone ? localTicks - (offsetMinutes * TimeSpan.TicksPerMinute) : localTicks;
        if (Math.Min(ticks, localTicks) < 0 || Math.Max(ticks, localTicks) > DateTime.MaxValue.Ticks)
        {
            throw SqlError.InvalidDateTime.With($"The {SqlType.Of(kind)} would be outside the years 1 to 9999.");
        }

        return kind switch
        {
            SqlKind.Date => new(kind, ticks / TimeSpan.TicksPerDay),
            SqlKind.Time => new(kind, (ticks % TimeSpan.TicksPerDay * NanosPerTick) + subTick),
            SqlKind.Timestamp => new(kind, ticks, subTick),
            _ => new(kind, ticks, (offsetMinutes << 8) | subTick),
        };
    }

    public static SqlValue MakeInterval(Int128 nanos)
    {
        var (ticks, rest) = Int128.DivRem(nanos, NanosPerTick);
        (ticks, rest) = rest < 0 ? (ticks - 1, rest + NanosPerTick) : (ticks, rest);
        return ticks == (long)ticks
            ? new(SqlKind.Interval, (long)ticks, (int)rest)
            : throw SqlError.InvalidDateTime.With($"The interval would be longer than {TimeSpan.MaxValue.Days} days.");
    }

    /// <summary>Converts among DATE, TIME and the TIMESTAMPs, keeping the clock reading. A value without a zone is in UTC.</summary>
    public static SqlValue Convert(in SqlValue value, SqlKind kind) => Make(kind, LocalTicks(value), SubTick(value), OffsetMinutes(value));

    /// <summary>Keeps this many digits of the second. Rounding instead could move a value to another day.</summary>
    public static SqlValue Truncate(in SqlValue value, int digits)
    {
        if (digits >= FractionDigits)
        {
            return value;
        }

        var unit = DecimalMath.PowersOfTen[FractionDigits - digits];
        if (value.Kind == SqlKind.Interval)
        {
            return MakeInterval(TotalNanos(value) / unit * unit);
        }

        var (seconds, ticks) = Math.DivRem(LocalTicks(value), TimeSpan.TicksPerSecond);
        var (keptTicks, subTick) = Math.DivRem(((ticks * NanosPerTick) + SubTick(value)) / unit * unit, NanosPerTick);
        return Make(value.Kind, (seconds * TimeSpan.TicksPerSecond) + keptTicks, (int)subTick, OffsetMinutes(value));
    }
}
