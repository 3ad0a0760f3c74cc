using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Reading;

/// <summary>One way to write dates or times, with the parser that will read them.</summary>
/// <param name="Options">Its pattern, if it is not ISO 8601.</param>
/// <param name="Kind">TIME; TIMESTAMP for a pattern of the whole; or DATE, which a clock and a zone may follow.</param>
/// <param name="IsGiven">Whether an option named it.</param>
internal sealed record TimeSpelling(CsvOptions Options, SqlKind Kind, bool IsGiven = false)
{
    public TimeFields Parser { get; } = new(Options);
}

/// <summary>The spellings of dates and times that fit all of a column's values.</summary>
internal sealed class TimeProfile(TimeSpelling[] spellings)
{
    // None has a year of two digits, which could be in any century, or be the day.
    private static readonly string?[] DatePatterns =
    [
        null, "yyyy/MM/dd", "dd.MM.yyyy", "MM.dd.yyyy", "dd/MM/yyyy", "MM/dd/yyyy", "dd-MM-yyyy", "MM-dd-yyyy", "dd-MMM-yyyy",
        "dd/MMM/yyyy", "dd MMM yyyy", "dd MMMM yyyy", "MMM dd, yyyy", "MMMM dd, yyyy", "MMM dd yyyy", "MMMM dd yyyy",
    ];

    private static readonly TimeSpelling[] Usual =
        [.. DatePatterns.Select(pattern => new TimeSpelling(new() { DateFormat = pattern }, SqlKind.Date)), new(new(), SqlKind.Time)];

    private TimeSpelling[] _fitting = spellings;
    private bool _hasClock;
    private bool _hasZone;
    private bool _lacksZone;
    private bool _hasFullClock;

    public bool IsPossible { get; private set; } = true;

    /// <summary>The spellings that fit, or that fitted longest.</summary>
    public IReadOnlyList<TimeSpelling> Fitting => _fitting;

    /// <summary>The first value that two spellings read differently.</summary>
    public string? Disputed { get; private set; }

    public bool IsAmbiguous => _fitting is [{ IsGiven: false }, _, ..] && Disputed is not null;

    /// <summary>Null where only some values have a zone, or where all are like 1:30, which may be a score or a length.</summary>
    public SqlType? Type => _fitting[0] switch
    {
        _ when !IsPossible => null,
        { Kind: SqlKind.Time, IsGiven: var given } => given || _hasFullClock ? SqlType.Time : null,
        { Options.TimestampFormat: { } pattern } =>
            pattern.AsSpan().ContainsAny('z', 'X', 'K') ? SqlType.TimestampWithTimeZone : SqlType.Timestamp,
        _ => _hasZone ? (_lacksZone ? null : SqlType.TimestampWithTimeZone) : _hasClock ? SqlType.Timestamp : SqlType.Date,
    };

    public static TimeSpelling[] SpellingsFor(CsvOptions options)
    {
        TimeSpelling?[] given =
        [
            options.DateFormat is null ? null : new(new() { DateFormat = options.DateFormat }, SqlKind.Date, IsGiven: true),
            options.TimeFormat is null ? null : new(new() { TimeFormat = options.TimeFormat }, SqlKind.Time, IsGiven: true),
            options.TimestampFormat is null ? null : new(new() { TimestampFormat = options.TimestampFormat }, SqlKind.Timestamp, true),
        ];
        return [.. given.OfType<TimeSpelling>(), .. Usual];
    }

    public static bool IsDate(string text) =>
        text.Length is >= 8 and < 64 && Array.Exists(Usual, spelling => spelling.Kind == SqlKind.Date && Read(spelling, text, out _));

    public void Add(ReadOnlySpan<char> text)
    {
        List<TimeSpelling>? failed = null;
        long? agreed = null;
        foreach (var spelling in _fitting)
        {
            if (!Read(spelling, text, out var value))
            {
                (failed ??= []).Add(spelling);
            }
            else if ((agreed ??= value.Bits) != value.Bits)
            {
                Disputed ??= text.ToString();
            }
        }

        IsPossible = agreed is not null;
        _fitting = IsPossible && failed is not null ? [.. _fitting.Except(failed)] : _fitting;

        var colon = text.IndexOf(':');
        var hasZone = colon >= 0 && text[colon..].ContainsAny('Z', '+', '-');
        _hasClock |= colon >= 0;
        _hasFullClock |= text.Length > "1:30".Length;
        (_hasZone, _lacksZone) = (_hasZone || hasZone, _lacksZone || !hasZone);
    }

    private static bool Read(TimeSpelling spelling, ReadOnlySpan<char> text, out SqlValue value) => spelling.Kind == SqlKind.Time
        ? spelling.Parser.TryParse(text, SqlKind.Time, out value) && (spelling.IsGiven || !text.ContainsAny('Z', '+', '-'))
        : spelling.Parser.TryParse(text, SqlKind.TimestampWithTimeZone, out value);
}
