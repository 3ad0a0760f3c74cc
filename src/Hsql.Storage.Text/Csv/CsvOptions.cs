using System.Globalization;
using System.Text;
using Hsql.Ado;

namespace Hsql.Storage.Text.Csv;

/// <summary>The options that follow a file's name, as in <c>file.csv;fs=\semi;ignore_first=true</c>. Null means not given.</summary>
internal sealed record CsvOptions
{
    private const int MaxCacheScale = 30;
    private const int MaxSkip = 1_000_000;

    private static readonly string[] NamesWithDefaults =
        ["fs", "vs", "lvs", "encoding", "quoted", "all_quoted", "ignore_first", "cache_scale", "cache_size_scale"];

    private static readonly string[] Names =
        [.. NamesWithDefaults, "header", "date_format", "time_format", "timestamp_format", "decimal_comma", "skip", "lenient"];

    private static readonly (string Name, char Meaning)[] Escapes =
        [("semi", ';'), ("quote", '"'), ("space", ' '), ("apos", '\''), ("n", '\n'), ("r", '\r'), ("t", '\t'), ("\\", '\\')];

    /// <summary>Like the other separators it is unescaped, and a last line feed is the end anchor.</summary>
    public string? FieldSeparator { get; init; }

    public string? VarCharSeparator { get; init; }

    public string? LongVarCharSeparator { get; init; }

    public string? Encoding { get; init; }

    public string? DateFormat { get; init; }

    public string? TimeFormat { get; init; }

    public string? TimestampFormat { get; init; }

    public bool Quoted { get; init; } = true;

    public bool AllQuoted { get; init; }

    public bool? IgnoreFirst { get; init; }

    public bool? DecimalComma { get; init; }

    public int? Skip { get; init; }

    /// <summary>Whether to read as HSQLDB 1.8 does: unquoted fields trimmed, missing ones NULL, and extra ones ignored.</summary>
    public bool Lenient { get; init; }

    public int CacheScale { get; init; } = 10;

    public int CacheSizeScale { get; init; } = 10;

    // The rest serve READ_CSV. They lose what a file has, so no file is written with them.

    /// <summary>Whether spaces around a field are layout, even before a quote.</summary>
    public bool Trims { get; init; }

    /// <summary>Whether a record of only empty fields is a blank line.</summary>
    public bool SkipsEmptyRows { get; init; }

    /// <summary>Whether numbers may have thousands separators.</summary>
    public bool GroupsDigits { get; init; }

    /// <summary>A field that stands for NULL, as an empty one does.</summary>
    public string? NullText { get; init; }

    /// <summary>How each column spells its numbers and times, in the place of these options.</summary>
    public IReadOnlyList<CsvOptions>? ByColumn { get; init; }

    public static (string FileName, CsvOptions Options) ParseSource(string source)
    {
        var parts = source.Split(';', 2);
        return (parts[0].Trim(), Parse(parts.ElementAtOrDefault(1) ?? ""));
    }

    public static CsvOptions Parse(string options) =>
        Pairs(options).Aggregate(new CsvOptions(), (parsed, pair) => parsed.With(pair.Name, pair.Value));

    /// <summary>Writes the database's <c>textdb.*</c> defaults into a source, so that it means the same after they change.</summary>
    public static string WithDefaults(string source, Func<string, string> getProperty)
    {
        var given = Pairs(source.Split(';', 2).ElementAtOrDefault(1) ?? "")
            .Select(pair => pair.Name == "header" ? "ignore_first" : pair.Name).ToHashSet();
        var builtIn = new CsvOptions { FieldSeparator = ",", IgnoreFirst = false };
        foreach (var name in NamesWithDefaults.Where(name => !given.Contains(name)))
        {
            var value = getProperty($"textdb.{name}")?.Replace(";", @"\semi", StringComparison.Ordinal);
            if (!string.IsNullOrEmpty(value) && builtIn.With(name, value) != builtIn)
            {
                source += $";{name}={value}";
            }
        }

        return source;
    }

    /// <summary>A separator as an option spells it.</summary>
    public static string Escape(string separator) => string.Concat(separator.Select(character =>
        Array.Find(Escapes, escape => escape.Meaning == character).Name is { } name ? $"\\{name}" : character.ToString()));

    public static IEnumerable<(string Name, string Value)> Pairs(string options) =>
        from option in options.Split(';')
        where !string.IsNullOrWhiteSpace(option)
        let parts = option.Split('=', 2)
        select (parts[0].Trim().ToLowerInvariant(), parts.ElementAtOrDefault(1) ?? "");

    public CsvOptions With(string name, string value) => name switch
    {
        "fs" => this with { FieldSeparator = Separator(name, value) },
        "vs" => this with { VarCharSeparator = Separator(name, value) },
        "lvs" => this with { LongVarCharSeparator = Separator(name, value) },
        "encoding" => this with { Encoding = KnownEncoding(value.Trim()) },
        "quoted" => this with { Quoted = Truth(name, value) },
        "all_quoted" => this with { AllQuoted = Truth(name, value) },
        "ignore_first" or "header" => this with { IgnoreFirst = Truth(name, value) },
        "decimal_comma" => this with { DecimalComma = Truth(name, value) },
        "date_format" => this with { DateFormat = new TimePattern(value.Trim(), SqlKind.Date).Text },
        "time_format" => this with { TimeFormat = new TimePattern(value.Trim(), SqlKind.Time).Text },
        "timestamp_format" => this with { TimestampFormat = new TimePattern(value.Trim(), SqlKind.Timestamp).Text },
        "lenient" => this with { Lenient = Truth(name, value) },
        "skip" => this with { Skip = Number(name, value, MaxSkip) },
        "cache_scale" => this with { CacheScale = Number(name, value, MaxCacheScale) },
        "cache_size_scale" => this with { CacheSizeScale = Number(name, value, MaxCacheScale) },
        _ => throw SqlError.InvalidArgument.With(
            $"A text file has no option {CsvErrors.Show(name)}.{Spelling.Suggest(name, Names)} "
            + $"The options are {string.Join(", ", Names)}."),
    };

    public static bool Truth(string name, string value) =>
        bool.TryParse(value, out var truth) ? truth : throw Invalid(name, value, "true or false");

    public static int Number(string name, string value, int most) =>
        int.TryParse(value, CultureInfo.InvariantCulture, out var number) && number >= 0 && number <= most
            ? number
            : throw Invalid(name, value, $"a whole number from 0 to {most}");

    private static string KnownEncoding(string name)
    {
        _ = TextEncodings.Find(name);
        return name;
    }

    private static string Separator(string name, string value)
    {
        // Spaces around a separator are layout, as in "fs=| ; quoted=false", unless they are all there is.
        var rest = value.Trim(' ') is { Length: > 0 } trimmed ? trimmed : value;
        var separator = new StringBuilder();
        while (rest.Length > 0)
        {
            var (character, length) = rest[0] == '\\' ? Unescape(name, rest) : (rest[0], 1);
            separator.Append(character);
            rest = rest[length..];
        }

        var text = separator.ToString();
        return text.Length == 0 ? throw Invalid(name, value, @"a separator; a semicolon is written \semi")
            : text.AsSpan(..^1).Contains('\n') ? throw Invalid(name, value, @"a separator that has \n only at its end")
            : text;
    }

    private static (char Character, int Length) Unescape(string option, string text)
    {
        if (text is [_, 'u', _, _, _, _, ..]
            && ushort.TryParse(text.AsSpan(2, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code))
        {
            return ((char)code, 6);
        }

        var (name, meaning) = Array.Find(Escapes, escape => text.AsSpan(1).StartsWith(escape.Name, StringComparison.Ordinal));
        return name is not null
            ? (meaning, name.Length + 1)
            : throw Invalid(option, text, @"one of the escapes \semi, \quote, \space, \apos, \n, \r, \t, \\ and \u####");
    }

    private static HsqlException Invalid(string name, string value, string expected) =>
        SqlError.InvalidArgument.With($"The option {name} is {CsvErrors.Show(value)}, but must be {expected}.");
}
