using System.Diagnostics;
using Hsql.Ado;
using Hsql.Engine;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Storage.Text.Tests.Reading;

public sealed class AccessTests : IDisposable
{
    private const string Text = "n\n7\n";

    private readonly CsvFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("SELECT * FROM READ_CSV($)")]
    [InlineData("EXPLAIN PLAN FOR SELECT * FROM READ_CSV($)")]
    [InlineData("SELECT * FROM csv($)")]
    [InlineData("CREATE VIEW own.w AS SELECT * FROM READ_CSV($)")]
    [InlineData("CREATE TABLE own.t AS (SELECT * FROM READ_CSV($))")]
    [InlineData("SELECT * FROM own.v")]
    [InlineData("SELECT * FROM v")]
    public void Only_a_DBA_reads_files(string sql)
    {
        var path = $"'{_folder.Write("f.csv", Text)}'";
        _folder.Query($"""
            CREATE USER ann PASSWORD ''; CREATE SCHEMA own AUTHORIZATION ann; SET SCHEMA public;
            CREATE ALIAS csv FOR "READ_CSV"; GRANT ALL ON CLASS "READ_CSV" TO ann;
            CREATE VIEW v AS SELECT * FROM READ_CSV({path}); CREATE VIEW own.v AS SELECT * FROM READ_CSV({path})
            """);
        Assert.Equal("7", _folder.Query($"SELECT * FROM READ_CSV({path})"));
        _folder.Query("CONNECT USER ann PASSWORD ''");
        Assert.Equal(SqlError.AccessDenied, _folder.Fails(sql.Replace("$", path, StringComparison.Ordinal)).Error);
    }

    [Theory]
    [InlineData("CHECK (n IN (SELECT n FROM READ_CSV('f.csv')))")]
    [InlineData("DEFAULT (SELECT n FROM READ_CSV('f.csv'))")]
    public void Checks_and_defaults_cannot_read_files(string clause) =>
        Assert.DoesNotContain("f.csv", _folder.Fails($"CREATE TABLE t (n INT {clause})").Message, StringComparison.Ordinal);

    [Fact]
    public void A_DBA_may_share_a_file_through_a_view()
    {
        _folder.Query($"CREATE VIEW v AS SELECT * FROM READ_CSV('{_folder.Write("f.csv", Text)}')");
        _folder.Query("CREATE USER ann PASSWORD ''; GRANT SELECT ON v TO ann; CONNECT USER ann PASSWORD ''");
        Assert.Equal("7", _folder.Query("SELECT * FROM v"));
    }

    [Fact]
    public void A_name_is_relative_to_the_current_directory()
    {
        var name = Path.GetRelativePath(Environment.CurrentDirectory, _folder.Write("f.csv", Text));
        Assert.Equal("7", _folder.Query($"SELECT * FROM READ_CSV('{name}')"));
    }

    [Fact]
    public void The_host_may_restrict_it_to_folders_or_turn_it_off()
    {
        var (inside, outside) = (_folder.Write("in/f.csv", Text), _folder.Write("inner/f.csv", Text));
        using var restricted = new CsvFolder(builder => builder.AddReadCsv().AddReadCsv([_folder.PathOf("in")]).AddReadCsv());
        Assert.Equal("7", restricted.Query($"SELECT * FROM READ_CSV('{inside}')"));
        Assert.Equal(SqlError.AccessDenied, restricted.Fails($"SELECT * FROM READ_CSV('{outside}')").Error);
        using var off = new CsvFolder(builder => builder.AddReadCsv([]));
        Assert.Equal(SqlError.AccessDenied, off.Fails($"SELECT * FROM READ_CSV('{inside}')").Error);
    }

    [SkippableFact]
    public async Task A_remote_session_stays_in_the_folder_of_its_database()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making a link needs a privilege.");
        var outside = _folder.Write("outside.csv", Text);
        _folder.Write("home/sub/f.csv", Text);
        File.CreateSymbolicLink(_folder.PathOf("home/link.csv"), outside);
        var builder = new HsqlBuilder(new ServiceCollection()).AddMemoryStore().AddWal().AddReadCsv();
        using var services = builder.Services.BuildServiceProvider();
        using var engine = new DatabaseEngine(services);
        var request = new ConnectRequest(true, _folder.PathOf("home/db"), "SA", "", new Dictionary<string, string>()) { IsRemote = true };
        using var host = engine.Connect(request with { IsRemote = false });
        using var remote = engine.Connect(request);
        Assert.Equal(7, await First(remote, "sub/f.csv"));
        foreach (var name in new[] { outside, "../outside.csv", "link.csv", "db.properties", "db.script" })
        {
            Assert.Equal(SqlError.AccessDenied, (await Assert.ThrowsAsync<HsqlException>(() => First(remote, name))).Error);
        }

        using var memoryHost = engine.Connect(request with { IsFile = false, Name = "remote", IsRemote = false });
        using var inMemory = engine.Connect(request with { IsFile = false, Name = "remote" });
        Assert.Equal(SqlError.AccessDenied, (await Assert.ThrowsAsync<HsqlException>(() => First(inMemory, outside))).Error);
    }

    [SkippableFact]
    public void Folders_and_pipes_are_refused()
    {
        Assert.Contains("is a folder", _folder.Fails($"SELECT * FROM READ_CSV('{_folder.Root}')").Message, StringComparison.Ordinal);
        Skip.If(OperatingSystem.IsWindows(), "Windows has no pipes in folders.");
        using (var process = Process.Start("mkfifo", [_folder.PathOf("pipe")]))
        {
            process.WaitForExit();
        }

        Assert.Contains("a pipe", _folder.Fails($"SELECT * FROM READ_CSV('{_folder.PathOf("pipe")}')").Message, StringComparison.Ordinal);
    }

    private static async Task<long> First(ISession session, string name)
    {
        var command = session.CreateCommand($"SELECT n FROM READ_CSV('{name}')");
        command.MoveNext();
        var rows = (await command.Execute(new Interrupt(), async: true)).Rows!;
        var value = rows.Next()!.Columns[0][0].Bits;
        rows.Close();
        return value;
    }
}
