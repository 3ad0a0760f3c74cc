using System.Diagnostics;
using System.Globalization;
using Hsql.Tests.Docs;
using Hsql.Tests.Scripts;
using Hsql.Tests.Suites;

namespace Hsql.Tests.Robustness;

/// <summary>Runs the tests of results again in a process that has another culture and time zone from its start.</summary>
public sealed class LocaleTests
{
    private const string ExpectedLocale = "HSQL_TEST_LOCALE";

    [SkippableTheory]
    [InlineData("tr-TR", "Pacific/Kiritimati")]
    [InlineData("de-DE", "America/St_Johns")]
    public async Task Results_are_the_same_in_another_locale(string culture, string zone)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows takes neither from the environment.");
        string[] tests =
        [
            nameof(ScriptTests.Script_gives_its_results_in_memory), nameof(ScriptTests.Script_leaves_a_database_that_reopens_the_same),
            nameof(CaseSuiteTests), nameof(ExampleTests), nameof(Child_process_has_its_locale),
        ];
        var filter = string.Join('|', tests.Select(name => $"FullyQualifiedName~.{name}"));
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            ["test", typeof(LocaleTests).Assembly.Location, "--filter", filter, "--logger", "console;verbosity=normal"])
        {
            RedirectStandardOutput = true,
            Environment =
            {
                ["LC_ALL"] = $"{culture.Replace('-', '_')}.UTF-8",
                ["TZ"] = zone,
                [ExpectedLocale] = $"{culture} {zone}",
            },
        };

        using var process = Process.Start(start)!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();

        Assert.True(process.ExitCode == 0, output);
        Assert.Contains(nameof(Child_process_has_its_locale), output);
    }

    // Without ICU or the zone files, .NET falls back to the invariant culture and UTC, and the test above would prove nothing.
    [SkippableFact]
    public void Child_process_has_its_locale()
    {
        var expected = Environment.GetEnvironmentVariable(ExpectedLocale);
        Skip.If(expected is null, $"It runs inside {nameof(Results_are_the_same_in_another_locale)}.");
        var culture = CultureInfo.CurrentCulture;

        Assert.Equal(expected, $"{culture.Name} {TimeZoneInfo.Local.Id}");
        Assert.Equal("0,5", 0.5.ToString(culture));
        Assert.Equal(culture.Name == "tr-TR" ? "İ" : "I", "i".ToUpper(culture));
        Assert.NotEqual(TimeSpan.Zero, TimeZoneInfo.Local.BaseUtcOffset);
    }
}
