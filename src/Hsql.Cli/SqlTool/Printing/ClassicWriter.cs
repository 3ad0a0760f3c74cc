using System.Data.Common;
using Hsql.Cli.Output;

namespace Hsql.Cli.SqlTool.Printing;

/// <summary>SqlTool's layout, which shell scripts take apart: a single column has no header, and values are exact.</summary>
internal sealed class ClassicWriter(TextWriter output, string nullText) : ResultWriter(output)
{
    // SqlTool measures the whole result. Past this many rows, memory matters more than that.
    private const int PageRows = 50_000;

    private readonly List<string[]> _page = [];
    private int[] _widths = [];
    private bool _needsRule;

    protected override string? Text(DbDataReader row, int column) => !row.IsDBNull(column) ? ValueText.Of(row, column)
        : row.GetDataTypeName(column).StartsWith("VARCHAR", StringComparison.Ordinal) ? nullText
        : null;

    protected override void Start()
    {
        _widths = [.. Columns.Select(column => column.Name.Length)];
        _needsRule = Columns.Length > 1;
        if (_needsRule)
        {
            _page.Add([.. Columns.Select(column => column.Name)]);
        }
    }

    protected override void Row(string?[] values)
    {
        var cells = Array.ConvertAll(values, value => value ?? "");
        for (var i = 0; i < cells.Length; i++)
        {
            _widths[i] = Math.Max(_widths[i], cells[i].Length);
        }

        _page.Add(cells);
        if (_page.Count > PageRows)
        {
            End();
        }
    }

    protected override void End()
    {
        foreach (var cells in _page)
        {
            Output.WriteLine(string.Join("  ", cells.Select(Pad)));
            if (_needsRule)
            {
                Output.WriteLine(string.Join("  ", _widths.Select(width => new string('-', width))));
                _needsRule = false;
            }
        }

        _page.Clear();
    }

    private string Pad(string cell, int column) =>
        Columns[column].IsNumber ? cell.PadLeft(_widths[column]) : column == Columns.Length - 1 ? cell : cell.PadRight(_widths[column]);
}
