using System.Buffers;
using Hsql.Ado;
using Hsql.Files;
using Hsql.Functions;
using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Reading;

/// <summary>One pass over every row, which learns what each column holds and refuses a row that is not the table's.</summary>
internal sealed class FileSurvey(Layout layout, ReadOptions options)
{
    private const int MaxColumns = 16_384;
    private const int WindowsLatin = 1252;

    // Unassigned in Windows-1252, or never in its text, and common in the Japanese code page.
    private static readonly SearchValues<char> ForeignBytes = SearchValues.Create("\x81\x8D\x8F\x90\x9Dƒ");

    private readonly SampleRow _first = layout.First;

    /// <summary>The columns, without the unnamed and empty ones at the end.</summary>
    public ColumnProfile[] Run(IFile file, IFunctionContext context)
    {
        var profiles = NewProfiles();
        using var scanner = layout.Scan(file, [.. profiles.Select(profile => new ColumnSchema(profile.Name, SqlType.VarChar))]);
        var fields = new Field[profiles.Length];
        var footer = options.Footer is null && _first.Used > 1 ? new FooterWatch() : null;
        var isGuessed = options.Csv.Encoding is null && layout.Encoding.CodePage == WindowsLatin;
        var (width, shortest, hasExact) = (Math.Max(1, _first.Used), profiles.Length, !layout.HasHeader);
        (HsqlException? Short, HsqlException? Long) ragged = default;
        if (isGuessed)
        {
            CheckEncoding(_first.Text, _first.Line);
        }

        for (long rows = 0, line = scanner.NextLine; scanner.Next(); line = scanner.NextLine)
        {
            if (++rows % RowBatch.MaxRows == 0)
            {
                context.ThrowIfInterrupted();
            }

            var record = scanner.Record;
            if (isGuessed)
            {
                CheckEncoding(record, scanner.Line);
            }

            var count = Split(scanner, fields);
            var row = fields.AsSpan(0, Math.Min(count, fields.Length));
            if (count < shortest)
            {
                (shortest, ragged.Short) = count < _first.Used ? throw Ragged(scanner, count) : (count, Ragged(scanner, count));
            }

            // Empty fields after every row are padding. After only some, they are what a stray separator pushed out.
            hasExact |= count == fields.Length;
            ragged.Long ??= count > fields.Length ? Ragged(scanner, count) : null;
            if (layout.HasHeader && RepeatsHeader(record, row))
            {
                throw CsvErrors.Malformed(Place(scanner.Line), $"{CsvErrors.Show(record)} repeats the header. Remove the line.");
            }

            footer?.See(scanner, row, followsBlank: scanner.Line > line, firstIsTyped: profiles[0] is { HasValues: true, IsText: false });
            for (var i = 0; i < row.Length; i++)
            {
                if (i >= width || !profiles[i].IsSettled)
                {
                    var text = row[i].Text(record).Trim();
                    width = i >= width && !text.IsEmpty ? i + 1 : width;
                    profiles[i].Add(text);
                }
            }
        }

        footer?.ThrowIfFound(layout.FileName);
        return shortest < width ? throw ragged.Short! : hasExact && ragged.Long is not null ? throw ragged.Long : profiles[..width];
    }

    private ColumnProfile[] NewProfiles()
    {
        if (_first.Cells.Length > MaxColumns)
        {
            throw SqlError.LimitExceeded.With($"{Place(_first.Line)}: there are more fields than the limit of {MaxColumns} columns.");
        }

        var names = ColumnNames.Of(layout.HasHeader ? _first.Cells : new string[_first.Cells.Length]);
        var types = ColumnNames.Match(names, options.Types, layout.FileName);
        var times = TimeProfile.SpellingsFor(options.Csv);
        var otherwise = options.AllText ? SqlType.VarChar : null;
        return [.. names.Select((name, i) => new ColumnProfile(name, types[i] ?? otherwise, options.Csv, times))];
    }

    // Gives the number of fields, of which any past the table's are empty.
    private int Split(RecordScanner scanner, Field[] fields)
    {
        var record = scanner.Record;
        var (dialect, count, overflows) = (scanner.Dialect, 0, false);
        for (var position = 0; position != Dialect.NoMore; count++)
        {
            position = dialect.NextField(record, position, count, out var field);
            if (position == Dialect.BadQuote)
            {
                throw CsvErrors.Malformed(
                    $"{Place(scanner.Line)}, {CsvErrors.Column(scanner.Columns, count)}",
                    $"{CsvErrors.Show(field.Raw(record))} does not end at its closing quote. A quote inside quotes is written twice; "
                    + "if quotes are ordinary characters in this file, add the option quoted=false.");
            }

            if (count < fields.Length)
            {
                fields[count] = field;
            }
            else
            {
                overflows |= !field.Text(record).IsWhiteSpace();
            }
        }

        return overflows ? throw Ragged(scanner, count) : count;
    }

    private bool RepeatsHeader(ReadOnlySpan<char> record, ReadOnlySpan<Field> row)
    {
        // In a single column the name may as well be a value.
        for (var i = 0; i < _first.Used; i++)
        {
            if (!row[i].Text(record).Trim().TrimStart('\uFEFF').SequenceEqual(_first.Cells[i]))
            {
                return false;
            }
        }

        return _first.Filled > 1;
    }

    // Western text has accented letters among plain ones. Other alphabets, read as Windows-1252, give whole words of them.
    private void CheckEncoding(ReadOnlySpan<char> record, long line)
    {
        const int LongestRun = 3;
        for (var rest = record; rest.IndexOfAnyExceptInRange('\0', '\x7F') is >= 0 and var start;)
        {
            rest = rest[start..];
            var run = rest.IndexOfAnyInRange('\0', '\x7F') is >= 0 and var length ? rest[..length] : rest;
            if ((run.Length > LongestRun && run.ContainsAnyExcept(run[0])) || run.ContainsAny(ForeignBytes))
            {
                throw CsvErrors.Malformed(
                    Place(line),
                    $"the file is not UTF-8, and {CsvErrors.Show(run)} is unlikely in windows-1252. Name its encoding with an option "
                    + "such as encoding=windows-1251, encoding=GBK, encoding=Shift_JIS or encoding=windows-1252.");
            }

            rest = rest[run.Length..];
        }
    }

    private HsqlException Ragged(RecordScanner scanner, int count) => SqlError.ColumnCountMismatch.With(
        $"{Place(scanner.Line)}: {CsvErrors.Show(scanner.Record)} has {count} field(s), but line {_first.Line} has {_first.Cells.Length}, "
        + $"with fs={CsvOptions.Escape(layout.Options.FieldSeparator!)}. "
        + (count > _first.Cells.Length ? "A value that contains the separator needs quotes. " : "")
        + "The options skip=N and footer=N leave out lines above and below the table.");

    private string Place(long line) => CsvErrors.Place(layout.FileName, line);
}
