using System.Diagnostics;
using System.Globalization;
using Hsql.Cli.Output;

namespace Hsql.Cli.Transfer.Reporting;

/// <summary>Says on standard error how far a transfer is: in one line that changes at a terminal, and in plain lines elsewhere.</summary>
internal sealed class Progress : IDisposable
{
    private const string EraseLine = "\r\e[K";

    private readonly bool _isLive = !Console.IsErrorRedirected && !Screen.IsDumb;
    private readonly Stopwatch _sinceShown = Stopwatch.StartNew();

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>Names a stage that has no rows to count.</summary>
    public void Begin(string stage)
    {
        if (_isLive)
        {
            Show(stage);
        }
    }

    public void Advance(string table, long rows)
    {
        if (rows % 256 == 0 && _sinceShown.Elapsed > TimeSpan.FromSeconds(_isLive ? 0.1 : 10))
        {
            Show($"{table}: {Count(rows, "row")} so far");
        }
    }

    public void Finish(string table, long rows)
    {
        Erase();
        Terminal.Tell($"{table}: {Count(rows, "row")}");
    }

    public void Dispose() => Erase();

    private void Show(string text)
    {
        _sinceShown.Restart();
        if (_isLive)
        {
            // A line that wraps could not be erased.
            var line = Terminal.Neutralize(text);
            Console.Error.Write($"{EraseLine}hsql: {(line.Length > 70 ? $"...{line[^67..]}" : line)}");
        }
        else
        {
            Terminal.Tell(text);
        }
    }

    private void Erase() => Console.Error.Write(_isLive ? EraseLine : "");
}
