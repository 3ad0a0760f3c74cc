using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Reading;

/// <summary>Notices totals and notes below a table. A spreadsheet pads them to full width, so they would pass as rows.</summary>
internal sealed class FooterWatch
{
    private static readonly string[] TotalWords =
    [
        "total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "gesamtsumme", "gesamtergebnis", "totale", "totaal",
        "somme", "suma", "summa", "razem", "итого", "всего", "合計", "合计", "총계",
    ];

    // The run of such rows that ends at the present row.
    private (long Line, string Text) _start;
    private int _rows;

    public void See(RecordScanner scanner, ReadOnlySpan<Field> row, bool followsBlank, bool firstIsTyped)
    {
        var record = scanner.Record;
        var label = 0;
        while (label < row.Length - 1 && row[label].Text(record).IsWhiteSpace())
        {
            label++;
        }

        var text = row[label].Text(record).Trim();
        var isFooter = !text.IsEmpty && !char.IsAsciiDigit(text[0]) && (IsTotal(text, record, row)
            || (label == 0 && (followsBlank || firstIsTyped || _rows > 0) && CountEmpty(record, row) == row.Length - 1 && text[0] != '-'));
        _start = isFooter && _rows == 0 ? (scanner.Line, CsvErrors.Show(record)) : _start;
        _rows = isFooter ? _rows + 1 : 0;
    }

    public void ThrowIfFound(string fileName)
    {
        if (_rows > 0)
        {
            throw CsvErrors.Malformed(
                CsvErrors.Place(fileName, _start.Line),
                $"{_start.Text} looks like a total or a note below the table. "
                + $"Add the option footer={_rows} to leave it out, or footer=0 if it is data.");
        }
    }

    private static bool IsTotal(ReadOnlySpan<char> text, ReadOnlySpan<char> record, ReadOnlySpan<Field> row)
    {
        var initial = char.ToLowerInvariant(text[0]);
        foreach (var word in TotalWords)
        {
            if (word[0] == initial && text.StartsWith(word, StringComparison.OrdinalIgnoreCase)
                && (text[word.Length..] is "" or ":" || (text[word.Length] is ' ' or ':' && CountEmpty(record, row) > 0)))
            {
                return true;
            }
        }

        return false;
    }

    private static int CountEmpty(ReadOnlySpan<char> record, ReadOnlySpan<Field> row)
    {
        var count = 0;
        foreach (var field in row)
        {
            count += field.Text(record).IsWhiteSpace() ? 1 : 0;
        }

        return count;
    }
}
