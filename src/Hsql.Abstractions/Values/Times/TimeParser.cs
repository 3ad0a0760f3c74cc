namespace Hsql;

/// <summary>Reads dates, times and intervals, in SQL's form or ISO 8601's.</summary>
internal ref struct TimeParser
{
    private const int LargestOffsetMinutes = 14 * 60;

    private readonly ReadOnlySpan<char> _text;
    private readonly SqlKind _kind;
    private ReadOnlySpan<char> _rest;

    private TimeParser(ReadOnlySpan<char> text, SqlKind kind)
    {
        _text = text;
        _kind = kind;
        _rest = text.Trim();
    }

    /// <summary>A whole timestamp is accepted for a DATE or TIME, and a date alone for a TIMESTAMP.</summary>
    public static SqlValue Parse(ReadOnlySpan<char> text, SqlKind kind)
    {
        var parser = new TimeParser(text, kind);
        var value = kind == SqlKind.Interval ? parser.ReadInterval() : parser.ReadMoment();
        parser.Require(parser._rest.IsEmpty);
        return value;
    }

    private SqlValue ReadMoment()
    {
        var timeAlone = _kind == SqlKind.Time && AfterDigits() == ':';
        var ticks = timeAlone ? 0 : ReadDate();
        long nanos = 0;
        if (timeAlone || Take('T') || Take('t') || TakeSpaces())
        {
            nanos = ReadClock(InRange(ReadNumber(2), 0, 23));
        }

        TakeSpaces();
        return Moments.Make(_kind, ticks + (nanos / Moments.NanosPerTick), (int)(nanos % Moments.NanosPerTick), ReadOffset());
    }

    private long ReadDate()
    {
        var year = ReadNumber(4);
        Require(Take('-'));
        var month = ReadNumber(2);
        Require(Take('-'));
        var day = ReadNumber(2);
        var days = DateTime.DaysInMonth(InRange(year, 1, 9999), InRange(month, 1, 12));
        return new DateTime(year, month, InRange(day, 1, days)).Ticks;
    }

    // Reads what follows the hours, [:mm[:ss[.fraction]]], and gives the whole in nanoseconds.
    private long ReadClock(int hours)
    {
        long seconds = hours * 3600L;
        if (Take(':'))
        {
            seconds += 60 * InRange(ReadNumber(2), 0, 59);
            if (Take(':'))
            {
                seconds += InRange(ReadNumber(2), 0, 59);
                return (seconds * Moments.NanosPerSecond) + (Take('.') ? ReadFraction() : 0);
            }
        }

        return seconds * Moments.NanosPerSecond;
    }

    private long ReadFraction()
    {
        var digits = ReadDigits();
        long nanos = 0;
        for (var i = 0; i < Moments.FractionDigits; i++)
        {
            nanos = (nanos * 10) + (i < digits.Length ? digits[i] - '0' : 0);
        }

        return nanos;
    }

    private int ReadOffset()
    {
        var sign = Take('+') ? 1 : Take('-') ? -1 : 0;
        if (sign == 0)
        {
            _ = Take('Z') || Take('z');
            return 0;
        }

        var (hours, minutes) = _rest.Length == 4 && !_rest.Contains(':')
            ? Math.DivRem(ReadNumber(4), 100)
            : (ReadNumber(2), Take(':') ? ReadNumber(2) : 0);
        return sign * InRange((hours * 60) + InRange(minutes, 0, 59), 0, LargestOffsetMinutes);
    }

    // [sign] days, [sign] hours:minutes..., or both. TimeSpan prints a point or a colon between them.
    private SqlValue ReadInterval()
    {
        var negative = !Take('+') && Take('-');
        Int128 nanos;
        var colonEndsDays = _rest.Count(':') == 3;
        if (AfterDigits() == ':' && !colonEndsDays)
        {
            nanos = ((Int128)ReadNumber(9) * 3600 * Moments.NanosPerSecond) + ReadClock(0);
        }
        else
        {
            nanos = (Int128)ReadNumber(9) * Moments.NanosPerDay;
            if (TakeSpaces() || (_rest.Contains(':') && Take(colonEndsDays ? ':' : '.')))
            {
                nanos += ReadClock(InRange(ReadNumber(2), 0, 23));
            }
        }

        return Moments.MakeInterval(negative ? -nanos : nanos);
    }

    private int ReadNumber(int mostDigits)
    {
        var digits = ReadDigits();
        Require(digits.Length <= mostDigits);
        var number = 0;
        foreach (var digit in digits)
        {
            number = (number * 10) + (digit - '0');
        }

        return number;
    }

    private ReadOnlySpan<char> ReadDigits()
    {
        var end = _rest.IndexOfAnyExceptInRange('0', '9');
        var digits = end < 0 ? _rest : _rest[..end];
        Require(!digits.IsEmpty);
        _rest = _rest[digits.Length..];
        return digits;
    }

    private readonly char AfterDigits() => _rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? _rest[end] : '\0';

    private bool Take(char expected)
    {
        var found = _rest.StartsWith(expected);
        _rest = found ? _rest[1..] : _rest;
        return found;
    }

    private bool TakeSpaces()
    {
        var found = _rest.StartsWith(' ');
        _rest = _rest.TrimStart(' ');
        return found;
    }

    private readonly int InRange(int field, int least, int most) =>
        field >= least && field <= most ? field : throw ValueErrors.NoSuchTime(_text);

    private readonly void Require(bool wellFormed)
    {
        if (!wellFormed)
        {
            throw ValueErrors.Malformed(_text, SqlType.Of(_kind), _kind switch
            {
                SqlKind.Date => "yyyy-mm-dd",
                SqlKind.Time => "hh:mm:ss[.fraction]",
                SqlKind.Interval => "days hh:mm:ss[.fraction]",
                _ => "yyyy-mm-dd hh:mm:ss[.fraction][+hh:mm]",
            });
        }
    }
}
