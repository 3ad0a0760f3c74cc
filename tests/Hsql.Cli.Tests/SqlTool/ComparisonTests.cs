using System.Text;
using System.Text.RegularExpressions;
using Hsql.Ado;
using Hsql.Server;
using Hsql.Tests.Support;

namespace Hsql.Cli.Tests.SqlTool;

/// <summary>Each case leaves the same exit code, data and files as under the real SqlTool.</summary>
public sealed partial class ComparisonTests(RealSqlTool real) : ToolTest, IClassFixture<RealSqlTool>
{
    public static TheoryData<string> Names => [.. Case.All.Keys];

    public static TheoryData<string> NamesWithoutInput => [.. Case.All.Values.Where(run => run.Input is null).Select(run => run.Name)];

    private string Files => Path.Combine(Folder, "files");

    [SkippableTheory]
    [MemberData(nameof(Names))]
    public async Task Script_does_what_it_does_under_SqlTool(string name)
    {
        var url = $"jdbc:hsqldb:file:{Path.Combine(Folder, "db")}";

        await Compare(Case.All[name], url);

        using var database = HsqlDataSource.Create(url);
        Assert.Equal(real.Read(name, "data"), Data(database));
    }

    [SkippableTheory]
    [MemberData(nameof(NamesWithoutInput))]
    public async Task Script_does_the_same_on_a_server(string name)
    {
        using var database = HsqlDataSource.Create($"Data Source=mem:sqltool_{name}");
        await using var server = await HsqlServer.StartAsync(new() { Databases = { ["db"] = database }, Port = 0 });

        await Compare(Case.All[name], $"jdbc:hsqldb:hsql://127.0.0.1:{server.EndPoint.Port}/db");

        Assert.Equal(real.Read(name, "data"), Data(database));
    }

    private static string Data(HsqlDataSource database)
    {
        using var connection = database.OpenConnection();
        var tables = connection.Rows("SELECT table_name FROM information_schema.system_tables WHERE table_type = 'TABLE' ORDER BY 1");
        return string.Concat(
            tables.SelectMany(table => connection.Rows($"SELECT * FROM {table} ORDER BY 1").Prepend(table)).Select(line => $"{line}\n"));
    }

    // Each tool words its reject report, and the dated first line of a \o file, in its own way.
    private static string Contents(string folder) => string.Concat(Directory.GetFiles(folder).Order(StringComparer.Ordinal).Select(path =>
        $"--- {Path.GetFileName(path)}\n" + Path.GetFileName(path) switch
        {
            var name when Path.GetExtension(name) is ".html" or ".rc" => "",
            "report.txt" => string.Join('\n', File.ReadLines(path).Skip(1)),
            _ => WithoutToday(Encoding.Latin1.GetString(File.ReadAllBytes(path))),
        }));

    // A TIME is spelt with today's date, and midnight may pass between the two runs.
    private static string WithoutToday(string text) => DateOfTime().Replace(text, "TODAY");

    [GeneratedRegex(@"2\d{3}-\d\d-\d\d(?= 13:14:15)")]
    private static partial Regex DateOfTime();

    private async Task Compare(Case run, string url)
    {
        Assert.Equal($"{run.ExitCode}", real.Read(run.Name, "exit"));
        var words = run.Prepare(Files, url);

        var (exitCode, output) = run.Input is null ? await InProcess.Run(Files, words) : Pipe(run.Input, words);

        Assert.Equal(run.ExitCode, exitCode);
        Assert.Equal(Contents(real.PathOf(run.Name, "files")), Contents(Files));
        if (run.ComparesOutput)
        {
            Assert.Equal(WithoutToday(real.Read(run.Name, "output")), WithoutToday(output));
        }
    }

    private (int, string) Pipe(string input, string[] words)
    {
        var outcome = Finish(Start(InProcess.In(Files, words)), Encoding.UTF8.GetBytes(input));
        return (outcome.ExitCode, outcome.Output);
    }
}
