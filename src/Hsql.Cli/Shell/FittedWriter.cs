using System.Diagnostics;
using Hsql.Cli.Output;

namespace Hsql.Cli.Shell;

/// <summary>Shows the start of each result within the terminal's width, and counts the rest while that is quick.</summary>
internal sealed class FittedWriter(Tally tally) : ResultWriter(TextWriter.Null)
{
    private const int LongestValue = 4000;

    private static readonly TimeSpan CountingTime = TimeSpan.FromSeconds(1);

    private readonly List<string?[]> _rows = [];
    private long _count;
    private long _countingStart;
    private bool _isUnfinished;

    public int MaxRows { get; set; } = 40;

    /// <summary>Whether to show a line for each value even where a table would fit.</summary>
    public bool ShowsRecords { get; set; }

    protected override bool TakesRow => _rows.Count < MaxRows;

    protected override void Start()
    {
        _rows.Clear();
        (_count, _isUnfinished) = (0, false);
    }

    protected override void Row(string?[] values)
    {
        _rows.Add(Array.ConvertAll(values, value => value?.Length > LongestValue ? $"{value[..LongestValue]}…" : value));
        _count++;
        _countingStart = Stopwatch.GetTimestamp();
    }

    protected override bool Skip()
    {
        _isUnfinished = ++_count % 64 == 0 && Stopwatch.GetElapsedTime(_countingStart) > CountingTime;
        return !_isUnfinished;
    }

    protected override void End()
    {
        var layout = new ResultLayout(Columns, _rows, Screen.Width);
        var isTable = layout.FitsAsTable && !ShowsRecords;

        // Records take many lines each, so fewer are shown.
        var shown = isTable ? _rows.Count : (int)Math.Min(_rows.Count, Math.Max(1, MaxRows * 3L / (Columns.Length + 1)));
        foreach (var line in isTable ? layout.Table() : layout.Records(shown))
        {
            Screen.WriteLine(line);
        }

        tally.Report(
            shown == _count ? Tally.Rows(_count) : $"First {shown} of {(_isUnfinished ? "at least " : "")}{Tally.Rows(_count)}",
            (shown < _count ? @"  \rows N shows more." : "") + (isTable && layout.CutsValues ? @"  \records shows what is cut." : ""));
        _rows.Clear();
    }
}
