using System.Globalization;

namespace Hsql.Tests.Formats;

/// <summary>Every release opens the files of every earlier one. When a test here fails, mend the code and never the files.</summary>
public sealed class FormatTests : IDisposable
{
    private const string WriteVariable = "HSQL_WRITE_FIXTURE";

    private readonly string _folder = Directory.CreateTempSubdirectory("hsql-").FullName;

    public static TheoryData<int, string, string> States
    {
        get
        {
            TheoryData<int, string, string> states = [];
            foreach (var fixture in Fixture.All.Where(fixture => Directory.Exists(fixture.Folder)))
            {
                foreach (var state in Directory.GetDirectories(fixture.Folder))
                {
                    states.Add(fixture.Number, fixture.Name, Path.GetFileName(state));
                }
            }

            return states;
        }
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory]
    [MemberData(nameof(States))]
    public void Stored_database_opens_whole_and_takes_changes(int number, string name, string state)
    {
        var fixture = new Fixture(number, name);
        Fixture.Copy(Path.Combine(fixture.Folder, state), _folder);
        if (state == Fixture.Backup)
        {
            using var target = Fixture.SourceIn(_folder);
            target.Restore(Path.Combine(_folder, $"{Fixture.Database}.backup"));
        }
        else
        {
            Assert.Empty(Faults());
        }

        List<string> changed;
        using (var source = Fixture.SourceIn(_folder))
        {
            using var connection = source.OpenConnection();
            Assert.Equal(File.ReadAllLines(fixture.ExpectedFile), FixtureText.Of(connection));
            fixture.Use.Run(connection);
            changed = FixtureText.Of(connection);
        }

        Assert.Empty(Faults());
        using var reopened = Fixture.SourceIn(_folder);
        using var again = reopened.OpenConnection();
        Assert.Equal(changed, FixtureText.Of(again));
    }

    [Fact]
    public void The_newest_fixture_has_todays_format_versions()
    {
        Assert.All(Fixture.All, fixture => Assert.True(Directory.Exists(fixture.Folder), $"{fixture.Folder} is missing."));
        Assert.Equal(File.ReadAllLines(Fixture.VersionsFileOf(Fixture.All.Max(fixture => fixture.Number))), Fixture.PresentVersions);
    }

    [Fact]
    public void A_fixture_is_never_overwritten()
    {
        Assert.True(Directory.Exists(Fixture.FolderOf(1)));
        Assert.Throws<InvalidOperationException>(() => FixtureWriter.Write(1, _folder));
    }

    [SkippableFact]
    public void Write_a_new_fixture()
    {
        var number = Environment.GetEnvironmentVariable(WriteVariable);
        Skip.If(number is null, $"{WriteVariable} is not set.");
        FixtureWriter.Write(int.Parse(number, CultureInfo.InvariantCulture), _folder);
    }

    private List<string> Faults()
    {
        List<string> faults = [];
        using var source = Fixture.SourceIn(_folder);
        source.Check(faults.Add);
        return faults;
    }
}
