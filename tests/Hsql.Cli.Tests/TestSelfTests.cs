using System.Text;
using Hsql.Ado;
using Hsql.Cli.Input;
using Hsql.Cli.Testing;
using Hsql.Tests.Suites;
using Xunit.Abstractions;

namespace Hsql.Cli.Tests;

/// <summary>Runs the HSQL Development Group's TestSelf scripts, in order, on one file database.</summary>
public sealed class TestSelfTests(ITestOutputHelper output) : ToolTest
{
    private const int ScoredSections = 6908;
    private const string OwnersAreAllowed = "Any user can own a schema, so its table exists; and the guide puts no rights on sequences.";
    private const string KeysCrossSchemas = "A foreign key may refer to another schema, so this one exists and is enforced.";

    /// <summary>The scored sections that fail, as "script:line", each with the rule of the dialect that explains it.</summary>
    private static readonly (string Section, string Reason)[] KnownFailures =
    [
        ("TestSelfAlterColumn.txt:109", "Without ORDER BY no order is promised; it expects that of a primary key that has been dropped."),
        ("TestSelfCheckConstraints.txt:48", "The guide lets a column change type whenever its values convert, also under a CHECK."),
        ("TestSelfLeftJoin.txt:189", "The SQL standard makes an ambiguous column an error, and it outranks the real 1.8."),
        ("TestSelfPersSchemB.txt:120", OwnersAreAllowed),
        ("TestSelfPersSchemC.txt:174", OwnersAreAllowed),
        ("TestSelfPersSchemD.txt:39",
            "It revokes a role that was never granted to the user, only to a role of theirs; the standard refuses that."),
        ("TestSelfSchemaPersistC1.txt:546", KeysCrossSchemas),
        ("TestSelfSchemaPersistC1.txt:558", KeysCrossSchemas),
        ("TestSelfSchemaPersistC2.txt:105", KeysCrossSchemas),
        ("TestSelfUnions.txt:27", "A trailing LIMIT 0 returns no rows."),
    ];

    [SkippableTheory]
    [InlineData("memory")]
    [InlineData("cached")]
    public async Task Only_the_known_sections_fail(string store)
    {
        var suite = SharedFiles.Require("suites/testself");
        var marks = File.ReadLines(Path.Combine(suite, "marks.txt")).Select(line => line.Split(' ')).ToDictionary(m => m[0], m => m[1]);
        using var database = HsqlDataSource.Create(
            $"Data Source=file:{Path.Combine(Folder, "db")};sql.enforce_strict_size=true;hsqldb.default_table_type={store}");
        List<(string Section, string Mark, bool Passed)> results = [];
        foreach (var path in Directory.GetFiles(suite, "TestSelf*.txt").Order(StringComparer.Ordinal))
        {
            results.AddRange(await RunScript(database, path, marks));
        }

        foreach (var group in results.GroupBy(result => result.Mark))
        {
            output.WriteLine($"{group.Count(result => result.Passed)} of {group.Count()} {group.Key} sections pass.");
        }

        var scored = results.FindAll(result => result.Mark == "scored");
        Assert.Equal(ScoredSections, scored.Count);
        Assert.Equal(
            KnownFailures.Select(failure => failure.Section).Order(StringComparer.Ordinal),
            scored.Where(result => !result.Passed).Select(result => result.Section).Order(StringComparer.Ordinal));
    }

    private async Task<List<(string, string, bool)>> RunScript(HsqlDataSource database, string path, Dictionary<string, string> marks)
    {
        using var connection = database.OpenConnection();
        using var text = Script.FromPath(path, Encoding.Latin1, CancellationToken.None).Open();
        var runner = new SectionRunner(connection, CancellationToken.None);
        var name = Path.GetFileName(path);
        List<(string, string, bool)> results = [];
        foreach (var section in SectionReader.Read(text).Where(section => section.Kind != SectionKind.Excluded))
        {
            var place = $"{name}:{section.Line}";
            var mark = marks.GetValueOrDefault(place, "scored");
            if (mark == "skip")
            {
                continue;
            }

            var failure = await runner.Run(section);
            results.Add((place, mark, failure is null));
            if (failure is not null)
            {
                output.WriteLine($"[{mark}] {string.Join('\n', failure.Describe(name))}");
            }
        }

        return results;
    }
}
