using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Hsql.Ado;
using Hsql.Tests.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Client;

public sealed class ConnectingTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("hsql-");

    [Theory]
    [InlineData("jdbc:hsqldb:hsql://localhost:{0}/db;user=sa;password=;ifexists=true")]
    [InlineData("Data Source=HSQL://LOCALHOST:{0}/DB")]
    [InlineData("hsql://127.0.0.1:{0}/db")]
    public async Task Every_spelling_reaches_the_server(string pattern)
    {
        using var server = new LoopbackServer(Route.Socket);
        using var db = new HsqlConnection($"{pattern.Replace("{0}", $"{server.Port}", StringComparison.Ordinal)};Pooling=false");
        db.Open();
        db.Close();
        await db.OpenAsync();

        Assert.Equal("1", db.Row("CALL 1"));
    }

    [SkippableTheory]
    [InlineData(Route.Socket)]
    [InlineData(Route.Http)]
    public void IPv6_address_goes_in_brackets(Route route)
    {
        Skip.If(Record.Exception(() => Bind(IPAddress.IPv6Loopback).Dispose()) is not null, "There is no IPv6 loopback address.");
        using var server = new LoopbackServer(route, options => options.Address = IPAddress.IPv6Loopback);
        using var db = server.Connect();

        Assert.Contains("//[::1]:", db.DataSource, StringComparison.Ordinal);
        Assert.Equal("1", db.Row("CALL 1"));
    }

    [Theory]
    [InlineData(Route.Socket)]
    [InlineData(Route.Http)]
    public async Task Certificate_that_leads_to_the_chosen_root_is_accepted(Route route)
    {
        using var certificate = Certificate("127.0.0.1", daysLeft: 1);
        using var server = new LoopbackServer(route, options => options.Certificate = certificate);
        await using var db = server.Connect(Trusting(certificate));
        db.Run("CREATE TABLE t (id INT PRIMARY KEY); START TRANSACTION; INSERT INTO t VALUES (1)");
        await using var other = new HsqlConnection(db.ConnectionString);
        await other.OpenAsync();
        using var cancellation = new CancellationTokenSource(50);

        var insert = other.Command("INSERT INTO t VALUES (1)");
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => insert.ExecuteNonQueryAsync(cancellation.Token));
        Assert.Equal("1", other.Row("CALL 1"));
    }

    [Theory]
    [InlineData(Route.Socket)]
    [InlineData(Route.Http)]
    public void Wrong_expired_or_untrusted_certificate_is_refused(Route route)
    {
        using X509Certificate2 good = Certificate("127.0.0.1", 1), wrong = Certificate("127.0.0.2", 1), old = Certificate("127.0.0.1", -1);
        foreach (var (served, keys, expected) in new[]
        {
            (good, "", "Set Root Certificate"),
            (good, Trusting(wrong), "does not lead to a root in"),
            (wrong, Trusting(wrong), "is not for '127.0.0.1'"),
            (old, Trusting(old), "has expired"),
            (good, $"Root Certificate={Path.Combine(_folder.FullName, "absent")}", "cannot be read"),
        })
        {
            using var server = new LoopbackServer(route, options => options.Certificate = served);
            Assert.Contains(expected, Refusal($"{server.Url};{keys}"), StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData(Route.Socket, false, "hsqls http https")]
    [InlineData(Route.Socket, true, "hsql http")]
    [InlineData(Route.Http, false, "hsql hsqls https")]
    [InlineData(Route.Http, true, "hsql http")]
    public void Wrong_scheme_is_suggested_as_the_cause(Route route, bool isSecure, string schemes)
    {
        using var certificate = isSecure ? Certificate("127.0.0.1", 1) : null;
        using var server = new LoopbackServer(route, options => options.Certificate = certificate);

        Assert.All(schemes.Split(' '), scheme => Assert.Contains(
            "need another of", Refusal($"{scheme}://127.0.0.1:{server.Port}/db;Connect Timeout=5"), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("hsql")]
    [InlineData("http")]
    public void Closed_port_is_named(string scheme)
    {
        using var silent = Bind(IPAddress.Loopback);
        var url = $"{scheme}://{silent.LocalEndPoint}";

        Assert.StartsWith($"Cannot connect to {url}: ", Refusal($"{url}/db"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Greeting_of_another_protocol_is_not_waited_on()
    {
        using var stranger = Bind(IPAddress.Loopback);
        stranger.Listen();
        var refusal = Task.Run(() => Refusal($"hsql://{stranger.LocalEndPoint}/db;Connect Timeout=0"));
        using var accepted = await stranger.AcceptAsync();
        await accepted.SendAsync("220 mail is ready\r\n"u8.ToArray());

        Assert.Contains("no Hsql or HSQLDB 1.8 server", await refusal, StringComparison.Ordinal);
    }

    [Fact]
    public void Span_and_log_name_the_server_and_no_password()
    {
        using var server = new LoopbackServer(Route.Socket);
        using var logs = new LogRecorder();
        ConcurrentQueue<Activity> spans = [];
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name.StartsWith("Hsql", StringComparison.Ordinal),
            Sample = (ref options) => options.Tags?.Contains(new("server.port", server.Port)) == true
                ? ActivitySamplingResult.AllData
                : ActivitySamplingResult.None,
            ActivityStopped = spans.Enqueue,
        };
        ActivitySource.AddActivityListener(listener);
        server.Local.CreateCommand("CREATE USER ann PASSWORD 'SESAME'").ExecuteNonQuery();
        var builder = new HsqlDataSourceBuilder($"jdbc:hsqldb:{server.Url};user=ann;password=SESAME");
        builder.Composition.AddLoggerFactory(logs);
        using var source = builder.Build();
        source.CreateCommand("CALL 1").ExecuteScalar();

        var span = Assert.Single(spans, span => span.GetTagItem("server.port")?.Equals(server.Port) == true);
        Assert.Equal(("127.0.0.1", "db"), (span.GetTagItem("server.address"), span.GetTagItem("db.namespace")));
        Assert.Contains($"127.0.0.1:{server.Port}/db", Assert.Single(logs.Named("CommandRan")), StringComparison.Ordinal);
        Assert.DoesNotContain("SESAME", string.Join(' ', span.TagObjects) + string.Join(' ', logs.Entries), StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static Socket Bind(IPAddress address)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(address, 0));
        return socket;
    }

    private static string Refusal(string source) => Assert.Throws<HsqlException>(new HsqlConnection($"Data Source={source}").Open).Message;

    private static X509Certificate2 Certificate(string address, int daysLeft)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Parse(address));
        request.CertificateExtensions.Add(names.Build());
        using var signed = request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-2), DateTimeOffset.Now.AddDays(daysLeft));

        // Windows serves only with a key that has been stored.
        return X509CertificateLoader.LoadPkcs12(signed.Export(X509ContentType.Pkcs12), null);
    }

    private string Trusting(X509Certificate2 root)
    {
        var path = Path.Combine(_folder.FullName, $"{root.Thumbprint}.pem");
        File.WriteAllText(path, root.ExportCertificatePem());
        return $"Root Certificate={path}";
    }
}
