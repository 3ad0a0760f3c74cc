using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using Hsql.Ado;
using Hsql.Server;
using Hsql.Tests.Suites;
using Hsql.Tests.Support;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;
using Case = Hsql.Tests.Suites.CaseSuiteTests.Case;

namespace Hsql.Tests.Serving;

/// <summary>HSQLDB 1.8's own driver and SqlTool, against Hsql's server.</summary>
public sealed class JdbcTests(JdbcPrograms programs) : IClassFixture<JdbcPrograms>, IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("hsql-jdbc-");
    private readonly HsqlDataSource _source = HsqlDataSource.Create($"Data Source=mem:{Guid.NewGuid():N};shutdown=true");

    [SkippableTheory]
    [InlineData("hsql")]
    [InlineData("http")]
    public async Task Every_statement_has_its_recorded_outcome(string scheme)
    {
        Case[] cases = [.. File.ReadLines(SharedFiles.Require("suites/cases/types-and-functions.jsonl")).Select(Parse)];
        await using var server = await Serve(scheme);

        var outcomes = await programs.Run(
            ["Oracle", UrlOf(scheme, server)],
            cases.Select(each => each.Sql.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\n", @"\n", StringComparison.Ordinal)));

        Assert.NotEmpty(cases);
        Assert.Equal(cases.Length, outcomes.Length);
        Assert.All(cases.Zip(outcomes), each => Assert.True(Agree(each.First, Parse(each.Second)), $"{each.First.Sql}: {each.Second}"));
    }

    /// <summary>Metadata, every setter into every type, parameters in every place, batches, transactions and errors.</summary>
    [SkippableTheory]
    [InlineData("hsql")]
    [InlineData("http")]
    public async Task Driver_sees_only_the_listed_differences_from_the_real_server(string scheme)
    {
        await using var server = await Serve(scheme);

        var differences = await programs.Run(["Compare", Path.Combine(JdbcPrograms.Sources, "statements.txt"), UrlOf(scheme, server)]);

        var listed = File.ReadLines(Path.Combine(JdbcPrograms.Sources, "differences.txt"))
            .Where(line => line is not ("" or ['-', '-', ..]));
        Assert.Equal(listed.Order(StringComparer.Ordinal), differences.Order(StringComparer.Ordinal));
    }

    [SkippableFact]
    public async Task Driver_connects_over_TLS()
    {
        using var key = RSA.Create(2048);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var trusted = Path.Combine(_folder.FullName, "trusted.pfx");
        await File.WriteAllBytesAsync(trusted, certificate.Export(X509ContentType.Pfx, "secret"));
        await using var sockets = await Serve("hsqls", certificate);
        await using var web = await Serve("https", certificate);

        var outcomes = await programs.Run(
            [$"-Djavax.net.ssl.trustStore={trusted}", "-Djavax.net.ssl.trustStorePassword=secret", "OverTls", UrlOf("hsqls", sockets)],
            "CREATE TABLE t(a INTEGER); INSERT INTO t VALUES (7)",
            $"!open {UrlOf("https", web)}",
            "SELECT a FROM t");

        Assert.Equal(["""{"count":1}""", """{"count":0}""", """{"names":["A"],"types":["INTEGER"],"rows":[["7"]]}"""], outcomes);
    }

    [SkippableFact]
    public async Task Driver_connects_to_a_route_of_an_application()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        await using var application = builder.Build();
        application.MapHsql("/data", options => options.Databases[""] = options.Databases["db"] = _source);
        await application.StartAsync();
        var route = $"jdbc:hsqldb:{application.Urls.Single()}/data";

        var outcomes = await programs.Run(
            ["Oracle", $"{route}/db"], "CREATE TABLE t(a INTEGER); INSERT INTO t VALUES (7)", $"!open {route}/", "SELECT a FROM t");
        await application.StopAsync();

        Assert.Equal(["""{"count":1}""", """{"count":0}""", """{"names":["A"],"types":["INTEGER"],"rows":[["7"]]}"""], outcomes);
    }

    [SkippableFact]
    public async Task SqlTool_runs_a_script()
    {
        await using var server = await Serve("hsql");
        var script = Path.Combine(_folder.FullName, "script.sql");
        await File.WriteAllTextAsync(script, """
            CREATE TABLE planets(id INTEGER PRIMARY KEY, name VARCHAR(9) NOT NULL);
            INSERT INTO planets VALUES (3, 'Earth');
            COMMIT;
            INSERT INTO planets VALUES (9, 'Pluto');
            ROLLBACK;
            * next _
            SELECT MAX(id) + 1 FROM planets;
            INSERT INTO planets VALUES (*{next}, 'Mars');
            COMMIT;
            SELECT * FROM planets ORDER BY id;
            \dt
            \d planets

            """);

        var output = await programs.Run(
            ["org.hsqldb.util.SqlTool", "--inlineRc", $"URL={UrlOf("hsql", server)},USER=sa,PASSWORD=", script]);

        string[] lines = [.. output.Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))];
        Assert.All(["3 Earth", "4 Mars", "PUBLIC PLANETS", "NAME VARCHAR 9 *"], line => Assert.Contains(line, lines));
        using var connection = _source.OpenConnection();
        Assert.Equal(["3 | Earth", "4 | Mars"], connection.Rows("SELECT * FROM planets ORDER BY id"));
    }

    public void Dispose()
    {
        _source.Dispose();
        _folder.Delete(recursive: true);
    }

    private static string UrlOf(string scheme, HsqlServer server) => $"jdbc:hsqldb:{scheme}://localhost:{server.EndPoint.Port}/db";

    private static Case Parse(string line) => JsonSerializer.Deserialize<Case>(line, JsonSerializerOptions.Web)!;

    private static bool Agree(Case expected, Case actual)
    {
        if (expected.Error is not null || actual.Error is not null)
        {
            return expected.Error is { } prefix && actual.Error?.StartsWith(prefix, StringComparison.Ordinal) == true;
        }

        static IEnumerable<string> Named(string[] types) => types.Select(type => type == "NUMERIC" ? "DECIMAL" : type);
        static Type ClassOf(string type) => type is "DOUBLE" or "FLOAT" or "REAL" ? typeof(double) : typeof(string);
        bool SameRow(string?[] row, string?[] wanted) => row.Length == wanted.Length && row.Zip(wanted, actual.Types!).All(cell =>
            CaseSuiteTests.SameValue(cell.First, cell.Second, ClassOf(cell.Third)));
        return (expected.Count is null || expected.Count == actual.Count)
            && (expected.Types is null || Named(expected.Types).SequenceEqual(Named(actual.Types ?? [])))
            && (expected.Rows is null
                || (expected.Rows.Length == actual.Rows?.Length && actual.Rows.Zip(expected.Rows, SameRow).All(same => same)));
    }

    private Task<HsqlServer> Serve(string scheme, X509Certificate2? certificate = null) => HsqlServer.StartAsync(new()
    {
        Port = 0,
        UseHttp = scheme.StartsWith("http", StringComparison.Ordinal),
        Certificate = certificate,
        TimeZone = TimeZoneInfo.FindSystemTimeZoneById(JdbcPrograms.Zone),
        Databases = { ["db"] = _source },
    });
}
