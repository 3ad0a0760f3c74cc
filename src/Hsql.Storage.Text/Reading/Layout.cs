using System.Text;
using Hsql.Files;
using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Reading;

/// <summary>A record near the start of a file, with its cells trimmed.</summary>
internal sealed record SampleRow(long Line, long Offset, string Text, string[] Cells, bool FollowsBlank)
{
    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Used { get; } = Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public int Filled { get; } = Cells.Count(cell => cell.Length > 0);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>Where a file's table is, and how its records are split.</summary>
/// <param name="FileName">The name for messages.</param>
/// <param name="Options">The options, with separator, encoding, lines to skip and header settled.</param>
/// <param name="Encoding">The encoding.</param>
/// <param name="First">The table's first record: its header, if it has one.</param>
internal sealed record Layout(string FileName, CsvOptions Options, Encoding Encoding, SampleRow First)
{
    public bool HasHeader => Options.IgnoreFirst == true;

    /// <summary>A scanner that stands before the first row of data.</summary>
    public RecordScanner Scan(IFile file, IReadOnlyList<ColumnSchema> columns)
    {
        var scanner = new RecordScanner(file, FileName, Encoding, Dialect.For(Options, []), First.Offset, First.Line) { Columns = columns };
        _ = HasHeader && scanner.Next();
        return scanner;
    }

    /// <summary>The offset at which the last <paramref name="footer"/> rows begin.</summary>
    public long EndOfRows(IFile file, int footer)
    {
        if (footer == 0)
        {
            return file.Length;
        }

        using var scanner = Scan(file, []);
        Queue<long> starts = [];
        while (scanner.Next())
        {
            starts.Enqueue(scanner.Extent.Offset);
            if (starts.Count > footer)
            {
                starts.Dequeue();
            }
        }

        return starts.TryPeek(out var start) ? start : file.Length;
    }
}
