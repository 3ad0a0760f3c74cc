using Hsql.Ado;
using Hsql.Files;
using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Reading;

/// <summary>Finds a file's separator, titles and header from its first records.</summary>
/// <remarks>Where in doubt the table starts at the first record. Nothing is lost that way, and a ragged row is reported later.</remarks>
internal static class LayoutFinder
{
    private const int SampleRows = 200;
    private const int SampleChars = 1 << 20;
    private const int MostTitles = 50;

    private static readonly string[] Separators = [",", "\t", ";", "|"];

    public static Layout Find(IFile file, string fileName, ReadOptions options)
    {
        RefuseWorkbook(file, fileName);
        var csv = options.Csv;
        var (encoding, start) = TextEncodings.Detect(file, fileName, csv.Encoding);
        var hint = FileHead.ReadSeparatorHint(file, fileName, encoding, start);
        var skip = Math.Max(csv.Skip ?? 0, hint is null ? 0 : 1);
        var separators = (csv.FieldSeparator ?? hint) is { } known ? [known] : Separators;
        var (separator, rows, titles, failure) = Choose(fileName, [.. separators.Select(Sample)]);
        if (rows.Count == 0)
        {
            throw failure ?? SqlError.FileFailure.With(
                $"File {fileName} has no columns: it is empty{(skip > 0 ? $" after line {skip}" : " but for blank lines")}.");
        }

        var table = rows[titles..];
        var settled = csv with
        {
            FieldSeparator = separator,
            Encoding = encoding.WebName,
            Skip = (int)Math.Min(table[0].Line - 1, int.MaxValue),
            IgnoreFirst = csv.IgnoreFirst ?? HeaderSigns.Decide(fileName, table),
        };
        return new(fileName, settled, encoding, table[0]);

        Split Sample(string candidate)
        {
            var dialect = Dialect.For(csv with { FieldSeparator = candidate }, []);
            using var scanner = new RecordScanner(file, fileName, encoding, dialect, start);
            List<SampleRow> sample = [];
            var error = Fill(sample, scanner, skip);
            return new(candidate, sample, csv is { Skip: null, IgnoreFirst: not false } ? CountTitles(sample) : 0, error);
        }
    }

    private static void RefuseWorkbook(IFile file, string fileName)
    {
        Span<byte> start = stackalloc byte[4];
        if (start[..file.Read(0, start)] is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] or [0x1F, 0x8B, ..])
        {
            throw SqlError.FileFailure.With($"File {fileName} is a workbook or an archive, not text. Save or unpack it as CSV.");
        }
    }

    // A quote may be left open only because the separator is the wrong one, so a failure merely ends the sample.
    private static HsqlException? Fill(List<SampleRow> sample, RecordScanner scanner, int skip)
    {
        try
        {
            while (skip > 0 && scanner.NextPhysicalLine())
            {
                skip--;
            }

            for (long chars = 0, line = scanner.NextLine; sample.Count < SampleRows && (chars < SampleChars || sample.Count < 5)
                && scanner.Next(); line = scanner.NextLine)
            {
                var text = scanner.Record.ToString();
                string[] cells = scanner.Fields() is { } fields ? [.. fields.Select(field => field.Text.Trim())] : [text];
                sample.Add(new(scanner.Line, scanner.Extent.Offset, text, cells, FollowsBlank: scanner.Line > line));
                chars += text.Length;
            }

            return null;
        }
        catch (HsqlException failure)
        {
            return failure;
        }
    }

    private static Split Choose(string fileName, Split[] readings)
    {
        var tables = readings.Where(reading => reading.Width > 1).OrderByDescending(reading => reading.Score).ToList();
        if (tables.Count == 0)
        {
            // One column. But rows that mostly split are reported as ragged, rather than read whole.
            return Array.Find(readings, reading => 2 * reading.Rows.Count(row => row.Cells.Length > 1) > reading.Rows.Count) ?? readings[0];
        }

        var tied = tables.FindAll(reading => reading.Score == tables[0].Score);
        if (tied is [{ Separator: "," } commas, var other, ..] && (other.Separator == "\t" || HasOnlyProseCommas(commas)))
        {
            tied.RemoveAt(0);
        }

        var widest = tied.FindAll(reading => reading.Width == tied.Max(rival => rival.Width));
        return widest is [{ Separator: not "\t" } one, var another, ..]
            ? throw CsvErrors.Malformed(
                CsvErrors.Place(fileName, one.Rows[one.Titles].Line),
                $"the separator could be {CsvErrors.Show(one.Separator)} or {CsvErrors.Show(another.Separator)}. "
                + $"Add the option fs={CsvOptions.Escape(one.Separator)} or fs={CsvOptions.Escape(another.Separator)}.")
            : widest[0];
    }

    // As in 1,5 or in Smith, John.
    private static bool HasOnlyProseCommas(Split commas) => commas.Rows.Skip(commas.Titles).All(
        row => row.Text.Split(',') is var parts && parts.Zip(parts.Skip(1)).All(
            pair => pair is (_, [' ', ..]) or ([.., >= '0' and <= '9'], [>= '0' and <= '9', ..])));

    private static int CountTitles(List<SampleRow> rows)
    {
        if (rows.Count < 2)
        {
            return 0;
        }

        var width = rows.GroupBy(row => row.Cells.Length).MaxBy(group => (long)group.Key * group.Count())!.Max(row => row.Used);
        var count = rows.FindIndex(row => row.Cells.Length >= width && row.Used <= width && (width < 2 || 2 * row.Filled > width));
        if (count is <= 0 or > MostTitles)
        {
            return 0;
        }

        var (titles, table) = (rows[..count], rows[count..]);
        var (header, signs) = (table[0], HeaderSigns.Of(table));
        if (signs.Against > 0 || signs.For > 0)
        {
            return signs.For > signs.Against ? count : 0;
        }

        // All is text, so only the shape can tell a title from a short header.
        var areCaptions = titles.TrueForAll(title => title.Used == 1 && (title.Cells.Length == 1 || width > 2))
            && !header.Text.Contains(", ", StringComparison.Ordinal);
        return header.Filled == width && (header.FollowsBlank ? table.Count > 1 || areCaptions : areCaptions && table.Count > count)
            ? count
            : 0;
    }

    /// <summary>The sample as one separator splits it.</summary>
    private sealed record Split(string Separator, List<SampleRow> Rows, int Titles, HsqlException? Failure)
    {
        public int Width => Rows.Count == 0 ? 0 : Rows[Titles].Cells.Length;

        /// <summary>The rows that fit the first, less those that do not split at all.</summary>
        public int Score { get; } = Rows.Skip(Titles).Sum(
            row => row.Cells.Length == 1 ? -1 : row.Cells.Length >= Rows[Titles].Used && row.Used <= Rows[Titles].Cells.Length ? 1 : 0);
    }
}
