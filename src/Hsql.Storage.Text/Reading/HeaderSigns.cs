using System.Globalization;
using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Reading;

/// <summary>How many columns suggest that a row names the rows below it, and how many that it is one of them.</summary>
internal readonly record struct HeaderSigns(int For, int Against)
{
    private static readonly HashSet<string> Placeholders = new(
        ["", "-", "--", "?", "NA", "N/A", "NaN", "NULL", "None", "nil", "unknown", @"\N", "Inf", "Infinity"],
        StringComparer.OrdinalIgnoreCase);

    private enum Look
    {
        Nothing,
        Words,
        Figures,
        Date,
        Truth,
        Address,
    }

    /// <summary>Compares the first row with the others.</summary>
    public static HeaderSigns Of(List<SampleRow> rows)
    {
        const int RowsCompared = 40;
        var first = rows[0];
        var body = rows.Skip(1).Where(row => !row.Cells.SequenceEqual(first.Cells)).Take(RowsCompared).ToList();
        var namesYears = NamesYears(first, body);
        var (signsFor, against, repeats) = (0, 0, 0);
        for (var column = 0; column < first.Used; column++)
        {
            var cell = first[column];
            var below = body.Select(row => LookOf(row[column])).Where(look => look != Look.Nothing)
                .CountBy(look => look).DefaultIfEmpty().MaxBy(look => look.Value).Key;
            switch (LookOf(cell), below)
            {
                case (Look.Words, > Look.Words) or (Look.Date, Look.Figures):
                case (Look.Figures, _) when namesYears && IsYear(cell):
                    signsFor++;
                    break;
                case ( > Look.Words, not Look.Words):
                    against++;
                    break;
                case (Look.Words, Look.Words):
                    repeats += body.Exists(row => row[column] == cell) ? 1 : 0;
                    break;
            }
        }

        return new(signsFor, signsFor > 0 ? against : against + repeats);
    }

    /// <summary>Whether the first row is a header. One of text above nothing but text is taken to be.</summary>
    public static bool Decide(string fileName, List<SampleRow> rows)
    {
        var signs = Of(rows);
        if (signs.For > 0 && signs.Against >= signs.For)
        {
            throw CsvErrors.Malformed(
                CsvErrors.Place(fileName, rows[0].Line),
                $"{CsvErrors.Show(rows[0].Text)} could be a header or a row. Add the option header=true or header=false.");
        }

        var hasHeader = signs.For > 0 || signs.Against == 0;
        var lastCaption = rows[0].Used == 1 ? LastCaption(rows) : -1;
        for (var i = 1; hasHeader && i < rows.Count - 1; i++)
        {
            if (i == lastCaption || ((i == 1 || rows[i].FollowsBlank) && IsSecondHeader(rows[0], rows[i..])))
            {
                throw CsvErrors.Malformed(
                    CsvErrors.Place(fileName, rows[i].Line),
                    $"{CsvErrors.Show(rows[i].Text)} looks like a second header or a row of units. Add the option "
                    + $"skip={rows[i].Line - 1} if it has the names, skip={rows[i + 1].Line - 1} to read only what is below it, "
                    + "or header=true if it is data.");
            }
        }

        return hasHeader;
    }

    // One word above numbers may be a remark in a row of data, so it needs a further sign.
    private static bool IsSecondHeader(SampleRow header, List<SampleRow> rows)
    {
        var row = rows[0];
        return header.Used > 1 && row.Cells.Length >= header.Used && row.Used <= header.Cells.Length
            && !row.Cells.SequenceEqual(header.Cells) && Of(rows) is { Against: 0, For: > 0 } signs
            && (signs.For > 1 || (row.FollowsBlank ? row.Filled > 1 : row.Filled == 1)
                || row.Cells.Any(cell => cell is ['(' or '[', .., ')' or ']']));
    }

    // In a single column a title is as wide as the table: there are words, and below them nothing but values.
    private static int LastCaption(List<SampleRow> rows)
    {
        var last = rows.FindLastIndex(row => LookOf(row[0]) == Look.Words);
        var values = rows.FindAll(row => LookOf(row[0]) > Look.Words);
        return last > 0 && values.Count >= Math.Max(2, last) && values[0].Line > rows[last].Line && rows.TrueForAll(row => row.Used <= 1)
            ? last
            : -1;
    }

    // As in country,2022,2023.
    private static bool NamesYears(SampleRow first, List<SampleRow> body)
    {
        var columns = Enumerable.Range(0, first.Used).Where(column => LookOf(first[column]) == Look.Figures).ToList();
        return columns.Count > 0 && body.Count > 0
            && columns.TrueForAll(column => IsYear(first[column]) && !body.Exists(row => IsYear(row[column])))
            && (columns.Count > 1
                ? columns.Zip(columns.Skip(1), (left, right) => Year(first[right]) - Year(first[left])).Distinct().ToList()
                    is [not 0 and >= -10 and <= 10]
                : first.Cells.Where((cell, column) => LookOf(cell) == Look.Words && LookOf(body[0][column]) > Look.Words).Any());
    }

    private static int Year(string cell) => int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out var year) ? year : 0;

    private static bool IsYear(string cell) => Year(cell) is >= 1800 and <= 2100;

    private static Look LookOf(string cell)
    {
        if (Placeholders.Contains(cell) || cell is ['#', _, .., '!' or '?'] or "#N/A")
        {
            return Look.Nothing;
        }

        var hasDigit = cell.AsSpan().ContainsAnyInRange('0', '9');
        return bool.TryParse(cell, out _) ? Look.Truth
            : hasDigit && TimeProfile.IsDate(cell) ? Look.Date
            : hasDigit && (!cell.Any(char.IsLetter) || NumberFields.TryParseDouble(cell.Replace(',', '.'), '.', out _)) ? Look.Figures
            : !cell.Contains(' ') && (cell.IndexOf('@') > 0 || cell.Contains("://", StringComparison.Ordinal)) ? Look.Address
            : Look.Words;
    }
}
