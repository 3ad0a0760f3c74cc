using System.Diagnostics;
using System.Globalization;

namespace Hsql.Tests.Durability;

/// <summary>A running Hsql.CrashWriter, and the commits that it has acknowledged.</summary>
internal sealed class WriterProcess(string connectionString, int parts) : IDisposable
{
    private readonly Process _process = Process.Start(new ProcessStartInfo(
        "dotnet", [Path.Combine(AppContext.BaseDirectory, "Hsql.CrashWriter.dll"), connectionString, $"{parts}"])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;

    /// <summary>The number of each writer's last acknowledged transaction.</summary>
    public Dictionary<int, int> Acknowledged { get; } = [];

    public async Task WaitForCommits(int count)
    {
        for (; count > 0; count--)
        {
            var line = await _process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2));
            Note(line ?? throw new InvalidOperationException($"The writer stopped: {await _process.StandardError.ReadToEndAsync()}"));
        }
    }

    public async Task Kill()
    {
        _process.Kill();
        await _process.WaitForExitAsync();

        // What follows the last line break is a line that the kill cut short.
        Array.ForEach((await _process.StandardOutput.ReadToEndAsync()).Split('\n')[..^1], Note);
        Assert.Equal("", await _process.StandardError.ReadToEndAsync());
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private void Note(string line)
    {
        var numbers = Array.ConvertAll(line.Split(' '), word => int.Parse(word, CultureInfo.InvariantCulture));
        Acknowledged[numbers[0]] = numbers[1];
    }
}
