namespace Hsql.Cli.Output;

/// <summary>Aligned columns. Widths are measured a page at a time, so a result of any size needs little memory.</summary>
internal sealed class TableWriter(TextWriter output) : ResultWriter(output)
{
    private const int PageRows = 1000;

    // A longer value is printed whole, but does not make every other row as wide.
    private const int WidestColumn = 120;

    private readonly List<string[]> _page = [];
    private int[] _widths = [];
    private bool _hasHeader;

    protected override void Start()
    {
        _page.Clear();
        _widths = new int[Columns.Length];
        _hasHeader = false;
        Row([.. Columns.Select(column => column.Name)]);
    }

    protected override void Row(string?[] values)
    {
        var cells = Array.ConvertAll(values, value => Terminal.Neutralize(value ?? "NULL"));
        for (var i = 0; i < cells.Length; i++)
        {
            _widths[i] = Math.Max(_widths[i], Math.Clamp(TextWidth.Of(cells[i]), 1, WidestColumn));
        }

        _page.Add(cells);
        if (_page.Count > PageRows)
        {
            WritePage();
        }
    }

    protected override void End() => WritePage();

    private void WritePage()
    {
        foreach (var cells in _page)
        {
            Output.WriteLine(string.Join("  ", cells.Select(Pad)));
            if (!_hasHeader)
            {
                Output.WriteLine(string.Join("  ", _widths.Select(width => new string('-', width))));
                _hasHeader = true;
            }
        }

        _page.Clear();
    }

    private string Pad(string cell, int column) =>
        column == Columns.Length - 1 && !Columns[column].IsNumber ? cell : TextWidth.Pad(cell, _widths[column], Columns[column].IsNumber);
}
