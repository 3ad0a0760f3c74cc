using System.Globalization;
using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Reading;

/// <summary>READ_CSV's second argument. What it leaves out is detected.</summary>
/// <param name="Csv">The options that it shares with TEXT tables.</param>
/// <param name="Types">The types of some columns, by name as written.</param>
/// <param name="AllText">Whether every other column is text.</param>
/// <param name="Footer">How many of the last rows are not data.</param>
internal sealed record ReadOptions(CsvOptions Csv, IReadOnlyList<ColumnSchema> Types, bool AllText, int? Footer)
{
    private const int MaxFooter = 1_000_000;

    private static readonly string[] Names =
    [
        "fs", "header", "ignore_first", "skip", "footer", "encoding", "quoted", "trim", "null", "decimal_comma", "date_format",
        "time_format", "timestamp_format", "types", "all_text",
    ];

    private static readonly SqlType[] KnownTypes =
    [
        SqlType.VarChar, SqlType.VarCharIgnoreCase, SqlType.Boolean, SqlType.TinyInt, SqlType.SmallInt, SqlType.Integer, SqlType.BigInt,
        SqlType.Decimal, SqlType.Numeric, SqlType.Double, SqlType.Float, SqlType.Real, SqlType.Date, SqlType.Time, SqlType.Timestamp,
        SqlType.TimestampWithTimeZone, SqlType.Interval, SqlType.Uuid, SqlType.VarBinary,
    ];

    public static ReadOptions Parse(string text) => CsvOptions.Pairs(text).Aggregate(
        new ReadOptions(new CsvOptions { Trims = true, SkipsEmptyRows = true }, [], AllText: false, Footer: null),
        (parsed, pair) => parsed.With(pair.Name, pair.Value));

    private static ColumnSchema ParseType(string entry)
    {
        var colon = entry.LastIndexOf(':');
        var name = entry[(colon + 1)..].Trim().ToUpper(CultureInfo.InvariantCulture);
        return colon > 0 && Array.Find(KnownTypes, known => known.Name == (name == "INT" ? "INTEGER" : name)) is { } type
            ? new(entry[..colon].Trim(), type)
            : throw SqlError.InvalidArgument.With(
                $"The option types has {CsvErrors.Show(entry)}, but must be like ZIP:VARCHAR,N:INTEGER. "
                + $"The types, without sizes, are {string.Join(", ", KnownTypes.Select(known => known.Name))}.");
    }

    private ReadOptions With(string name, string value) => name switch
    {
        "types" => this with { Types = [.. Types, .. value.Split(',').Select(ParseType)] },
        "all_text" => this with { AllText = CsvOptions.Truth(name, value) },
        "footer" => this with { Footer = CsvOptions.Number(name, value, MaxFooter) },
        "trim" => this with { Csv = Csv with { Trims = CsvOptions.Truth(name, value) } },
        "null" => this with { Csv = Csv with { NullText = value.Trim() } },
        _ when Names.Contains(name) => this with { Csv = Csv.With(name, value) },
        _ => throw SqlError.InvalidArgument.With(
            $"{ReadCsv.Name} has no option {CsvErrors.Show(name)}.{Spelling.Suggest(name, Names)} "
            + $"The options are {string.Join(", ", Names)}."),
    };
}
