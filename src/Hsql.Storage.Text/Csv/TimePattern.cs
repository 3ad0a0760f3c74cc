using System.Globalization;
using System.Text.RegularExpressions;

namespace Hsql.Storage.Text.Csv;

/// <summary>A pattern for dates, times or timestamps, such as <c>dd.MM.yyyy</c>, in the letters of .NET or Java.</summary>
internal sealed partial class TimePattern
{
    private readonly string _written;
    private readonly string _read;

    public TimePattern(string text, SqlKind kind)
    {
        Text = text;
        _written = Parts().Replace(text, part => part.Value[0] switch
        {
            'Y' or 'D' => part.Value.ToLowerInvariant(),
            'S' => new('f', part.Length),
            'E' => part.Length < 4 ? "ddd" : "dddd",
            'a' => "tt",
            'X' => "zzz",
            _ => part.Value,
        });

        // A number may lack its leading zero only where no other number touches it.
        _read = Parts().Replace(_written, part =>
            part.Value is "dd" or "MM" or "HH" or "hh" && !IsLetter(part.Index - 1) && !IsLetter(part.Index + 2)
                ? part.Value[..1]
                : part.Value);

        // The parser would take a missing part from today's date.
        var letters = Parts().Matches(_written).Where(part => part.Value is not ("ddd" or "dddd"))
            .Select(part => part.Value[0]).ToHashSet();
        var hasDate = letters.IsSupersetOf("yMd");
        var hasTime = letters.Contains('H') || letters.IsSupersetOf("ht");
        var whole = kind == SqlKind.Time ? hasTime : hasDate && (hasTime || !letters.Overlaps("hm"));
        if (!whole || !CanFormat())
        {
            throw SqlError.InvalidArgument.With(
                $"The option {OptionFor(kind)} is {CsvErrors.Show(text)}, but must be a pattern such as {ExampleFor(kind)}. "
                + "A date needs y, M (month) and d; a time needs H, or h with tt for AM and PM; m is the minute.");
        }

        bool IsLetter(int index) => _written.ElementAtOrDefault(index) is not 'T' and var other && char.IsAsciiLetter(other);
    }

    public string Text { get; }

    public static string OptionFor(SqlKind kind) =>
        kind switch { SqlKind.Date => "date_format", SqlKind.Time => "time_format", _ => "timestamp_format" };

    public static string ExampleFor(SqlKind kind) =>
        kind switch { SqlKind.Date => "dd.MM.yyyy", SqlKind.Time => "h:mm tt", _ => "dd.MM.yyyy HH:mm" };

    public bool TryParse(ReadOnlySpan<char> text, out DateTimeOffset moment) => DateTimeOffset.TryParseExact(
        text, _read, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowInnerWhite, out moment);

    public string Format(DateTimeOffset moment) => moment.ToString(_written, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"'[^']*'|\\.|([A-Za-z])\1*")]
    private static partial Regex Parts();

    private bool CanFormat()
    {
        try
        {
            return _read.Length > 1 && TryParse(Format(DateTimeOffset.UnixEpoch), out _);
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
