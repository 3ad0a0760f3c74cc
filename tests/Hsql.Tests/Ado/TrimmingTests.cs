using System.Diagnostics;
using Hsql.Tests.Suites;

namespace Hsql.Tests.Ado;

public sealed class TrimmingTests : AdoTest
{
    // The sample names nothing in the Hsql assembly, so only the provider's constant type name keeps the journal in the program.
    [Fact]
    [Trait("Category", "Publish")]
    public async Task Trimmed_quick_start_keeps_its_file_database_from_run_to_run()
    {
        var output = Path.Combine(Folder, "app");
        var project = Path.Combine(SharedFiles.FindCheckout(), "samples", "QuickStart");
        await Run(
            "dotnet", "publish", project, "--use-current-runtime", "--self-contained", "--disable-build-servers", "--output", output,
            "--artifacts-path", Path.Combine(Folder, "artifacts"), "-p:PublishTrimmed=true", "-p:RunAnalyzers=false");
        var (program, database) = (Path.Combine(output, "QuickStart"), Path.Combine(Folder, "shop"));

        Assert.Matches(@"Croissant +3 +9[.,]30", await Run(program, database));
        Assert.Matches(@"Croissant +6 +18[.,]60", await Run(program, database));
    }

    private static async Task<string> Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start)!;
        var output = string.Concat(await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync()));
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, output);
        return output;
    }
}
