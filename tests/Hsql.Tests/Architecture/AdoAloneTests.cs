using System.Diagnostics;

namespace Hsql.Tests.Architecture;

/// <summary>Runs a program that references only Hsql.Ado. This process cannot show that, since it has the Hsql package.</summary>
public sealed class AdoAloneTests
{
    [Theory]
    [InlineData("mem:planets", 0, "Jupiter's largest moon is Ganymede")]
    [InlineData("file:planets", 1, "needs the package Hsql, or the package Hsql.Wal")]
    public async Task Memory_works_and_a_file_names_the_package_to_add(string dataSource, int exitCode, string expected)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "InMemory.dll"), dataSource])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var program = Process.Start(start)!;
        var printed = await Task.WhenAll(program.StandardOutput.ReadToEndAsync(), program.StandardError.ReadToEndAsync());
        await program.WaitForExitAsync();

        Assert.Contains(expected, string.Concat(printed), StringComparison.Ordinal);
        Assert.Equal(exitCode, program.ExitCode);
    }
}
