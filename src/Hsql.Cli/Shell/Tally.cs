using System.Diagnostics;
using System.Globalization;
using Hsql.Cli.Output;

namespace Hsql.Cli.Shell;

/// <summary>The line under a result or a statement: how many rows, and how long since the line before.</summary>
internal sealed class Tally
{
    private long _start;
    private long _rows;
    private bool _hasReported;
    private bool _isCountShown;

    public static string Rows(long count) => string.Create(CultureInfo.InvariantCulture, $"{count:N0} row{(count == 1 ? "" : "s")}");

    public void Start() => (_start, _rows, _hasReported, _isCountShown) = (Stopwatch.GetTimestamp(), 0, false, false);

    // Counts are summed, so a script of many statements gives one line. The count of a result was reported just before.
    public void Add(long rows) => (_rows, _isCountShown) = (_rows + (_isCountShown ? 0 : rows), false);

    public void Report(string what, string hint = "")
    {
        var elapsed = Stopwatch.GetElapsedTime(_start);
        var time = elapsed.TotalSeconds >= 1
            ? string.Create(CultureInfo.InvariantCulture, $"{elapsed.TotalSeconds:N2} s")
            : string.Create(CultureInfo.InvariantCulture, $"{elapsed.TotalMilliseconds:F1} ms");
        Screen.WriteLine(Screen.Faint($"{what} ({time}){hint}"));
        (_start, _hasReported, _isCountShown) = (Stopwatch.GetTimestamp(), true, true);
    }

    public void Finish(bool isSql)
    {
        if (_rows > 0 || (isSql && !_hasReported))
        {
            Report(_rows > 0 ? $"Done, {Rows(_rows)}" : "Done");
        }
    }
}
