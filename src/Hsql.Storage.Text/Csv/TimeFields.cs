namespace Hsql.Storage.Text.Csv;

/// <summary>Reads and writes dates, times and timestamps. Unlike CAST it never drops a part of the text, and never throws.</summary>
internal sealed class TimeFields(CsvOptions options)
{
    private const long NanosPerSecond = 1_000_000_000;
    private const int IsoDateLength = 10;

    private readonly TimePattern? _date = options.DateFormat is { } text ? new(text, SqlKind.Date) : null;
    private readonly TimePattern? _time = options.TimeFormat is { } text ? new(text, SqlKind.Time) : null;
    private readonly TimePattern? _timestamp = options.TimestampFormat is { } text ? new(text, SqlKind.Timestamp) : null;

    /// <summary>The option that decides how a kind is written, as <c>name=pattern</c>, or null for ISO 8601.</summary>
    public string? OptionOf(SqlKind kind) => (kind, PatternOf(kind) ?? (kind == SqlKind.Time ? null : _date)) switch
    {
        (_, null) => null,
        var (_, pattern) => $"{TimePattern.OptionFor(pattern == _date ? SqlKind.Date : kind)}={pattern.Text}",
    };

    public bool TryParse(ReadOnlySpan<char> text, SqlKind kind, out SqlValue value)
    {
        value = default;
        var (day, nanos, offset) = (0, 0L, 0);
        if (PatternOf(kind) is { } pattern)
        {
            return pattern.TryParse(text, out var moment) && TryMake(
                kind,
                DateOnly.FromDateTime(moment.DateTime).DayNumber,
                moment.TimeOfDay.Ticks * TimeSpan.NanosecondsPerTick,
                moment.TotalOffsetMinutes,
                out value);
        }

        if (kind == SqlKind.Time)
        {
            return TryClock(text, out nanos, out offset) && TryMake(kind, day, nanos, offset, out value);
        }

        var colon = text.IndexOf(':');
        var gap = colon < 0 ? text.Length : text[..colon].LastIndexOfAny(' ', 'T');
        return gap > 0
            && TryDate(text[..gap].TrimEnd(' '), out day)
            && (colon < 0 || TryClock(text[(gap + 1)..], out nanos, out offset))
            && TryMake(kind, day, nanos, offset, out value);
    }

    /// <summary>The text of a value. A pattern may lose a part of it.</summary>
    public string Format(in SqlValue value)
    {
        if (PatternOf(value.Kind) is { } pattern)
        {
            return pattern.Format(ToMoment(value));
        }

        var iso = SqlText.Format(value);
        return _date is null || value.Kind == SqlKind.Time ? iso : string.Concat(_date.Format(ToMoment(value)), iso.AsSpan(IsoDateLength));
    }

    private static DateTimeOffset ToMoment(in SqlValue value) => value.Kind switch
    {
        SqlKind.Date => new(value.Bits * TimeSpan.TicksPerDay, TimeSpan.Zero),
        SqlKind.Time => new(value.Bits / TimeSpan.NanosecondsPerTick, TimeSpan.Zero),
        _ => new DateTimeOffset(value.Bits, TimeSpan.Zero).ToOffset(TimeSpan.FromMinutes(value.Extra >> 8)),
    };

    private static bool TryMake(SqlKind kind, int day, long nanos, int offset, out SqlValue value)
    {
        var (clock, subTick) = Math.DivRem(nanos, TimeSpan.NanosecondsPerTick);
        var ticks = (day * TimeSpan.TicksPerDay) + clock - (offset * TimeSpan.TicksPerMinute);
        value = kind switch
        {
            SqlKind.Date => new(kind, day),
            SqlKind.Time => new(kind, nanos),
            _ => new(kind, ticks, (offset << 8) | (int)subTick),
        };
        return kind == SqlKind.TimestampWithTimeZone
            ? ticks >= 0 && ticks <= DateTime.MaxValue.Ticks
            : offset == 0 && (kind != SqlKind.Date || nanos == 0);
    }

    // H:mm[:ss[.fraction]][AM or PM][Z or an offset]
    private static bool TryClock(ReadOnlySpan<char> text, out long nanos, out int offset)
    {
        var hours = Digits(ref text, 1, 2);
        var minutes = Take(ref text, ':') ? Digits(ref text, 2, 2) : -1;
        var (seconds, fraction) = (0, 0);
        if (Take(ref text, ':'))
        {
            seconds = Digits(ref text, 2, 2);
            if (Take(ref text, '.') || Take(ref text, ','))
            {
                var before = text.Length;
                fraction = Digits(ref text, 1, 9);
                for (var digits = before - text.Length; digits < 9; digits++)
                {
                    fraction *= 10;
                }
            }
        }

        text = text.TrimStart(" \u202F");
        if (text is ['A' or 'a' or 'P' or 'p', 'M' or 'm', ..])
        {
            hours = hours is < 1 or > 12 ? -1 : (hours % 12) + (text[0] is 'P' or 'p' ? 12 : 0);
            text = text[2..];
        }

        nanos = (((hours * 3600L) + (minutes * 60) + seconds) * NanosPerSecond) + fraction;
        return TryOffset(text.TrimStart(' '), out offset) && (uint)hours < 24 && (uint)minutes < 60 && (uint)seconds < 60 && fraction >= 0;
    }

    private static bool TryOffset(ReadOnlySpan<char> text, out int offset)
    {
        offset = 0;
        var sign = Take(ref text, '+') ? 1 : Take(ref text, '-') ? -1 : 0;
        if (sign == 0)
        {
            return text is "" or "Z";
        }

        var hours = Digits(ref text, 2, 2);
        var minutes = Take(ref text, ':') || !text.IsEmpty ? Digits(ref text, 2, 2) : 0;
        offset = sign * ((hours * 60) + minutes);
        return text.IsEmpty && hours >= 0 && (uint)minutes < 60 && Math.Abs(offset) <= 14 * 60;
    }

    // Gives -1 for too few digits.
    private static int Digits(ref ReadOnlySpan<char> text, int least, int most)
    {
        var (number, count) = (0, 0);
        for (; count < most && count < text.Length && char.IsAsciiDigit(text[count]); count++)
        {
            number = (number * 10) + (text[count] - '0');
        }

        text = text[count..];
        return count < least ? -1 : number;
    }

    private static bool Take(ref ReadOnlySpan<char> text, char expected)
    {
        var found = text.StartsWith(expected);
        text = found ? text[1..] : text;
        return found;
    }

    private TimePattern? PatternOf(SqlKind kind) => kind switch { SqlKind.Date => _date, SqlKind.Time => _time, _ => _timestamp };

    private bool TryDate(ReadOnlySpan<char> text, out int dayNumber)
    {
        if (_date is not null)
        {
            var matches = _date.TryParse(text, out var moment);
            dayNumber = DateOnly.FromDateTime(moment.DateTime).DayNumber;
            return matches && moment.TimeOfDay == TimeSpan.Zero;
        }

        var year = Digits(ref text, 4, 4);
        var month = Take(ref text, '-') ? Digits(ref text, 1, 2) : -1;
        var day = Take(ref text, '-') ? Digits(ref text, 1, 2) : -1;
        var valid = text.IsEmpty && year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        dayNumber = valid ? new DateOnly(year, month, day).DayNumber : 0;
        return valid;
    }
}
