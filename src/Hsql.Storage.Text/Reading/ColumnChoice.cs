using Hsql.Ado;
using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Reading;

/// <summary>Gives each column its type and spelling. What its own values leave open, the rest of the file may settle.</summary>
internal sealed class ColumnChoice(Layout layout, ColumnProfile[] profiles)
{
    // The decimal marks and the date patterns that some column proves.
    private readonly HashSet<bool> _decimalCommas =
    [
        .. profiles.Where(column => column.Numbers is { Marked: not null, IsAmbiguous: false } numbers && !column.Times.IsPossible
            && numbers.TypeWith(numbers.HasDecimalComma) is not null).Select(column => column.Numbers.HasDecimalComma),
    ];

    private readonly HashSet<TimeSpelling> _spellings =
        [.. profiles.Where(column => column.Times is { IsPossible: true, Fitting.Count: 1 }).Select(column => column.Times.Fitting[0])];

    public static (ColumnSchema[] Columns, CsvOptions[] Spellings) Make(Layout layout, ColumnProfile[] profiles)
    {
        var choice = new ColumnChoice(layout, profiles);
        var chosen = Array.ConvertAll(profiles, column => column.Given is { } type ? choice.Spell(column, type) : choice.Detect(column));
        return ([.. chosen.Select((column, i) => new ColumnSchema(profiles[i].Name, column.Type))], [.. chosen.Select(c => c.Spelling)]);
    }

    private static CsvOptions NumberSpelling(bool comma) => new() { DecimalComma = comma, GroupsDigits = true };

    private (SqlType Type, CsvOptions Spelling) Detect(ColumnProfile column) => column switch
    {
        { HasValues: false } => (SqlType.VarChar, new()),
        { IsBoolean: true } => (SqlType.Boolean, new()),
        { Times.Type: { } type } when SpellingOf(column.Times) is { } spelling => (type, spelling.Options),
        _ when HasDecimalComma(column.Numbers) is { } comma && column.Numbers.TypeWith(comma) is { } type => (type, NumberSpelling(comma)),
        _ => (SqlType.VarChar, new()),
    };

    // A value that does not fit is left to the reader, whose error has its line.
    private (SqlType Type, CsvOptions Spelling) Spell(ColumnProfile column, SqlType type) => type.Kind switch
    {
        var kind when kind.IsNumber() => (type, NumberSpelling(HasDecimalComma(column.Numbers)
            ?? throw Ambiguous(column, column.Numbers.Marked, "decimal_comma=true or decimal_comma=false"))),
        var kind when kind.IsDateTime() => (type, (SpellingOf(column.Times) ?? throw Ambiguous(
            column,
            column.Times.Disputed,
            string.Join(" or ", column.Times.Fitting.Select(spelling => $"date_format={spelling.Options.DateFormat}")))).Options),
        _ => (type, new()),
    };

    private bool? HasDecimalComma(NumberProfile numbers) => numbers switch
    {
        { IsAmbiguous: false } => numbers.HasDecimalComma,
        _ when _decimalCommas.Count > 0 => _decimalCommas.Count == 1 ? _decimalCommas.First() : null,

        // Where commas separate fields, a point is the decimal mark.
        _ => layout.Options.FieldSeparator == "," && layout.First.Cells.Length > 1 && numbers.Marked!.Contains('.')
            ? false
            : null,
    };

    private TimeSpelling? SpellingOf(TimeProfile times)
    {
        if (!times.IsAmbiguous)
        {
            return times.Fitting[0];
        }

        // The regions that write semicolons or decimal commas, and dates with points, all put the day first.
        var isContinental = layout.Options is { FieldSeparator: ";" } or { DecimalComma: true } || _decimalCommas.Contains(true);
        return times.Fitting.Where(_spellings.Contains).ToList() switch
        {
            [var proven] => proven,
            [] when isContinental => times.Fitting.FirstOrDefault(spelling => spelling.Options.DateFormat == "dd.MM.yyyy"),
            _ => null,
        };
    }

    private HsqlException Ambiguous(ColumnProfile column, string? value, string fix) => SqlError.InvalidArgument.With(
        $"File {layout.FileName}, column {column.Name}: {CsvErrors.Show(value)} can be read in two ways, and nothing in the file "
        + $"says which. Add the option {fix}.");
}
