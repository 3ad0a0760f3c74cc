using Hsql.Cli.Output;

namespace Hsql.Cli.Shell;

/// <summary>Lays rows out in lines no wider than the terminal: as a table, or as records with a line for each value.</summary>
internal sealed class ResultLayout
{
    private const string Null = "NULL";

    // Text is never cut shorter than this, and a number is never cut.
    private const int NarrowestText = 10;

    private readonly OutputColumn[] _columns;
    private readonly List<string?[]> _rows;
    private readonly string[] _names;
    private readonly int[] _widths;
    private readonly int _screenWidth;

    public ResultLayout(OutputColumn[] columns, List<string?[]> rows, int screenWidth)
    {
        (_columns, _rows, _screenWidth) = (columns, rows, screenWidth);
        _names = Array.ConvertAll(columns, column => Terminal.Neutralize(column.Name));
        int[] values = [.. columns.Select((_, i) => rows.Select(row => TextWidth.Of(Shown(row[i]))).Append(1).Max())];
        int[] least = [.. values.Select((width, i) => Math.Max(columns[i].IsNumber ? width : 0, NarrowestText))];
        _widths = [.. values.Select((width, i) => Math.Max(width, TextWidth.Of(_names[i])))];

        // The widest columns give way first.
        var room = screenWidth - (3 * columns.Length) - 1;
        for (var limit = screenWidth; limit > 0 && _widths.Sum() > room; limit--)
        {
            for (var i = _widths.Length - 1; i >= 0 && _widths.Sum() > room; i--)
            {
                _widths[i] = Math.Min(_widths[i], Math.Max(limit, least[i]));
            }
        }

        FitsAsTable = _widths.Sum() <= room;
        CutsValues = columns.Length > 1 && values.Where((width, i) => width > _widths[i]).Any();
    }

    public bool FitsAsTable { get; }

    public bool CutsValues { get; }

    public IEnumerable<string> Table()
    {
        yield return Rule('┌', '┬', '┐');
        yield return Line(_names.Select((name, i) => Screen.Bold(Cell(name, i))));
        yield return Rule('├', '┼', '┤');
        foreach (var row in _rows)
        {
            // One column, such as a plan or a definition, has room to wrap.
            var lines = row is [{ } only]
                ? Wrap(only, _widths[0]).Select(part => Line([Cell(part, 0)]))
                : [Line(row.Select((value, i) => value is null ? Screen.Faint(Cell(Null, i)) : Cell(Shown(value), i)))];
            foreach (var line in lines)
            {
                yield return line;
            }
        }

        yield return Rule('└', '┴', '┘');
    }

    public IEnumerable<string> Records(int count)
    {
        var nameWidth = Math.Clamp(_names.Max(TextWidth.Of), 1, Math.Max(1, _screenWidth / 3));
        var valueWidth = Math.Max(2, _screenWidth - nameWidth - 3);
        for (var row = 0; row < count; row++)
        {
            yield return Screen.Faint($"── {row + 1} ".PadRight(Math.Min(_screenWidth, nameWidth + 24), '─'));
            for (var i = 0; i < _names.Length; i++)
            {
                var name = TextWidth.Cut(_names[i], nameWidth);
                foreach (var part in _rows[row][i] is { } value ? Wrap(value, valueWidth) : [Screen.Faint(Null)])
                {
                    yield return $"{Screen.Bold(TextWidth.Pad(name, nameWidth))} {Screen.Faint("│")} {part}";
                    name = "";
                }
            }
        }
    }

    private static string Shown(string? value) => Terminal.Neutralize(value ?? Null);

    private static IEnumerable<string> Wrap(string value, int width) =>
        value.Split('\n').SelectMany(line => TextWidth.Wrap(Terminal.Neutralize(line), width));

    private static string Line(IEnumerable<string> cells)
    {
        var bar = Screen.Faint("│");
        return $"{bar} {string.Join($" {bar} ", cells)} {bar}";
    }

    private string Cell(string text, int column) =>
        TextWidth.Pad(TextWidth.Cut(text, _widths[column]), _widths[column], _columns[column].IsNumber);

    private string Rule(char left, char middle, char right) =>
        Screen.Faint($"{left}{string.Join(middle, _widths.Select(width => new string('─', width + 2)))}{right}");
}
