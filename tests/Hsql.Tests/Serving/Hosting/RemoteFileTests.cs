using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Serving.Hosting;

public sealed class RemoteFileTests
{
    private const string Secret = "name\nsecret\n";

    [SkippableFact]
    public async Task Client_reaches_no_file_outside_the_folder_nor_one_of_the_host()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making a link needs a privilege.");
        await using var rig = await ServerRig.Start(
            "hsql", (options, rig) => options.ProtectedFiles.Add(rig.PathOf("home/password.txt")), "textdb.allow_full_path=true");
        using (var other = new HsqlConnection($"Data Source=file:{rig.PathOf("home/other")};shutdown=true"))
        {
            other.Open();
        }

        string[] secrets = ["outside.csv", "home/password.txt", "home/server.properties", "home/tls.key", "home/tls.pfx"];
        Array.ForEach(secrets, name => File.WriteAllText(rig.PathOf(name), Secret));
        File.CreateSymbolicLink(rig.PathOf("home/link.csv"), rig.PathOf("outside.csv"));
        File.CreateSymbolicLink(rig.PathOf("home/dangling.csv"), rig.PathOf("new.csv"));
        File.CreateSymbolicLink(rig.PathOf("home/alias.csv"), "password.txt");
        Directory.CreateSymbolicLink(rig.PathOf("home/up"), rig.Folder);
        await using var client = await rig.Connect();
        client.Run("CREATE TEXT TABLE x (name VARCHAR)");
        var before = Listing();

        string[] names =
        [
            rig.PathOf("outside.csv"), rig.PathOf("new.csv"), "../outside.csv", "../home/new.csv", "../home2/new.csv",
            "link.csv", "dangling.csv",
            "up/outside.csv", "up/new.csv", "db.script", "db.log", "other.script", "other.data", "other.backup", "server.properties",
            "webserver.properties", "password.txt", "./password.txt", "alias.csv", "up/home/password.txt", "tls.key", "tls.pfx",
        ];
        foreach (var name in names)
        {
            string[] statements =
            [
                $"SCRIPT '{name}'", $"BACKUP DATABASE TO '{name}'", $"SELECT * FROM READ_CSV('{name}')",
                $"CREATE VIEW v AS SELECT * FROM READ_CSV('{name}')", $"SET TABLE x SOURCE \"{name};fs=|\"",
            ];
            foreach (var sql in statements)
            {
                var failure = Record.Exception(() => client.Rows(sql));
                Assert.True(failure is HsqlException refusal && refusal.Error == SqlError.AccessDenied, $"{sql}: {failure}");
                Assert.True(Path.IsPathRooted(name) || !failure.Message.Contains(rig.Folder, StringComparison.Ordinal), failure.Message);
            }
        }

        Assert.Equal(before, Listing());
        Assert.All(secrets, name => Assert.Equal(Secret, File.ReadAllText(rig.PathOf(name))));

        string[] Listing() =>
            [.. Directory.GetFileSystemEntries(rig.Folder).Concat(Directory.GetFileSystemEntries(rig.PathOf("home"))).Order()];
    }

    [Fact]
    public async Task Neither_a_view_nor_a_cached_plan_of_the_host_lends_its_reach()
    {
        await using var rig = await ServerRig.Start();
        File.WriteAllText(rig.PathOf("outside.csv"), Secret);
        var query = $"SELECT * FROM READ_CSV('{rig.PathOf("outside.csv")}')";
        rig.Local.Run($"CREATE VIEW v AS {query}");
        await using var client = await rig.Connect();
        foreach (var sql in new[] { query, "SELECT * FROM v" })
        {
            Assert.Equal("secret", rig.Local.Row(sql));
            Assert.Equal(SqlError.AccessDenied, Assert.Throws<HsqlException>(() => client.Rows(sql)).Error);
        }
    }

    [Fact]
    public async Task Client_uses_files_in_the_folder_and_is_not_shown_its_path()
    {
        await using var rig = await ServerRig.Start();
        File.WriteAllText(rig.PathOf("home/in.csv"), Secret);
        await using var client = await rig.Connect();
        Assert.Equal("secret", client.Row("SELECT * FROM READ_CSV('in.csv')"));
        client.Run("SCRIPT 'dump.sql'; BACKUP DATABASE TO 'night.backup'");
        client.Run("CREATE TEXT TABLE x (name VARCHAR); SET TABLE x SOURCE \"in.csv\"");
        Assert.Equal("2", client.Row("SELECT COUNT(*) FROM x"));
        Assert.True(File.Exists(rig.PathOf("home/dump.sql")) && File.Exists(rig.PathOf("home/night.backup")));

        Assert.Equal((rig.PathOf("home/db"), "db"), (rig.Local.Row("CALL DATABASE()"), client.Row("CALL DATABASE()")));
        var tables = client.Rows("SELECT table_name FROM INFORMATION_SCHEMA.SYSTEM_TABLES WHERE table_schem = 'INFORMATION_SCHEMA'");
        Assert.Contains("SYSTEM_TEXTTABLES", tables);
        Assert.DoesNotContain(tables, table =>
            client.Rows($"SELECT * FROM INFORMATION_SCHEMA.{table}").Exists(row => row.Contains(rig.Folder, StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Pages_are_served_only_from_a_folder_without_a_database()
    {
        var failure = await Assert.ThrowsAsync<HsqlException>(
            () => ServerRig.Start("http", (options, rig) => options.WebRoot = rig.Folder));
        Assert.Contains("db.properties", failure.Message, StringComparison.Ordinal);

        await using var served = await ServerRig.Start("http", (options, rig) =>
        {
            options.WebRoot = Directory.CreateDirectory(rig.PathOf("www")).FullName;
            File.WriteAllText(rig.PathOf("www/index.html"), "Hello");
        });
        using var browser = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Assert.Equal("Hello", await browser.GetStringAsync(new Uri($"http://{served.Server.EndPoint}/")));
    }
}
