using System.Diagnostics;
using System.Globalization;
using Hsql.Tests.Support;
using Xunit.Abstractions;

namespace Hsql.Tests.Spilling;

/// <summary>Drives Hsql.LargeWorkload, which checks its own results, in a process with a small heap and a temp folder of its own.</summary>
public sealed class LargerThanMemoryTests(ITestOutputHelper output) : IDisposable
{
    private static readonly string Program = Path.Combine(AppContext.BaseDirectory, "Hsql.LargeWorkload.dll");

    private readonly DirectoryInfo _temp = Directory.CreateTempSubdirectory("hsql-");
    private readonly List<Process> _processes = [];

    /// <summary>HSQL_TEST_FULL_SIZE=true runs ten million rows under 256 MB.</summary>
    [Fact]
    public async Task Rows_load_in_one_transaction_are_queried_and_changed_and_recover_after_a_kill()
    {
        var (rows, heap, cacheScale) =
            Environment.GetEnvironmentVariable("HSQL_TEST_FULL_SIZE") == "true" ? (10_000_000, 256, 14) : (300_000, 32, 10);
        using var database = TestDatabase.InFiles($"hsqldb.log_size=0;hsqldb.cache_scale={cacheScale}");
        string[] Arguments(string step) => [Program, step, database.ConnectionString, $"{rows}"];

        var writer = Start("dotnet", Arguments("work"), heap);
        await WaitUntilDone(writer);
        writer.Kill();
        await writer.WaitForExitAsync();
        Assert.True(new FileInfo(database.PathOf(".log")).Length > rows * 20L, "The load should still be in the log.");
        Assert.Empty(_temp.GetFiles("hsql-*"));

        var recovery = Start("dotnet", Arguments("recover"), heap);
        await WaitUntilDone(recovery);
        recovery.StandardInput.Close();
        await recovery.WaitForExitAsync();
    }

    [Fact]
    public async Task Ten_million_rows_stream_from_a_server_to_its_client() =>
        await WaitUntilDone(Start("dotnet", [Program, "stream", "Data Source=mem:test", "10000000"], heap: 32));

    [SkippableFact]
    public async Task Temporary_file_that_cannot_grow_fails_only_its_statement()
    {
        Skip.If(OperatingSystem.IsWindows(), "It needs ulimit.");
        var process = Start("sh", ["-c", "trap '' XFSZ; ulimit -f 200; exec dotnet \"$@\"", "sh", .. WithoutRoom()], heap: 256);
        await WaitUntilDone(process);
    }

    [Fact]
    public async Task Missing_temp_folder_fails_only_the_statement() =>
        await WaitUntilDone(Start("dotnet", WithoutRoom(), heap: 256, Path.Combine(_temp.FullName, "missing")));

    public void Dispose()
    {
        foreach (var process in _processes)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        _temp.Delete(recursive: true);
    }

    private static string[] WithoutRoom() => [Program, "no-room", "Data Source=mem:test;hsqldb.query_memory=1", "50000"];

    private Process Start(string program, string[] arguments, long heap, string? temp = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["DOTNET_GCHeapHardLimit"] = (heap << 20).ToString("X", CultureInfo.InvariantCulture);
        start.Environment["TMPDIR"] = start.Environment["TMP"] = temp ?? _temp.FullName;

        // The runtime would otherwise map its code through a file, which a limit on file sizes also bounds.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        _processes.Add(Process.Start(start)!);
        return _processes[^1];
    }

    private async Task WaitUntilDone(Process process)
    {
        while (await process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(30)) is { } line)
        {
            if (line == "done")
            {
                return;
            }

            output.WriteLine(line);
        }

        Assert.Fail(await process.StandardError.ReadToEndAsync());
    }
}
