using System.Diagnostics;
using System.Globalization;

namespace Hsql.Cli.Output;

/// <summary>Says how far a load is, once it has taken long enough to be waited for.</summary>
internal sealed class ProgressLine : IAsyncDisposable
{
    private const int BarWidth = 20;

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Timer _timer;
    private readonly string? _idle;
    private volatile Load? _load;

    /// <param name="idle">What to show while nothing is loading, if anything.</param>
    public ProgressLine(string? idle = null)
    {
        _idle = idle;
        _timer = new Timer(_ => Show(), null, TimeSpan.FromSeconds(0.7), TimeSpan.FromSeconds(0.2));
    }

    public void Report(string name, long done, long? total) => _load = done >= total ? null : new Load(name, done, total);

    public async ValueTask DisposeAsync()
    {
        await _timer.DisposeAsync();
        Screen.EraseStatus();
    }

    private void Show()
    {
        if ((_load?.Describe() ?? _idle) is { } text)
        {
            Screen.ShowStatus(string.Create(CultureInfo.InvariantCulture, $"{Stopwatch.GetElapsedTime(_start).TotalSeconds:F0} s  {text}"));
        }
        else
        {
            Screen.EraseStatus();
        }
    }

    private sealed record Load(string Name, long Done, long? Total)
    {
        public string Describe() => Total is { } total
            ? string.Create(CultureInfo.InvariantCulture, $"{Bar(total)} {Done * 100 / total}% of {total / 1e6:N1} MB  {Name}")
            : string.Create(CultureInfo.InvariantCulture, $"{Done / 1e6:N1} MB  {Name}");

        private string Bar(long total) => new string('█', (int)(Done * BarWidth / total)).PadRight(BarWidth, '░');
    }
}
