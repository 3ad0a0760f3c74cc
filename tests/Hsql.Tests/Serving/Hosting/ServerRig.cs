using Hsql.Ado;
using Hsql.Server;
using Hsql.Tests.Support;
using Microsoft.Extensions.Logging;

namespace Hsql.Tests.Serving.Hosting;

/// <summary>A server on a free loopback port, for a file database with one row in T. Nothing may log an error.</summary>
internal sealed class ServerRig : IAsyncDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private ServerRig(string scheme, string properties)
    {
        Scheme = scheme;
        Directory.CreateDirectory(PathOf("home"));
        File.WriteAllText(PathOf("root.pem"), CertificateChain.Root.ExportCertificatePem());
        Source = HsqlDataSource.Create($"Data Source=file:{PathOf("home/db")};{properties}");
        Local = Source.OpenConnection();
        Local.Run("CREATE TABLE t (id INT PRIMARY KEY, n INT); INSERT INTO t VALUES (1, 0)");
    }

    public string Scheme { get; }

    public string Folder { get; } = Directory.CreateTempSubdirectory("hsql-server-").FullName;

    public LogRecorder Log { get; } = new();

    public HsqlDataSource Source { get; }

    public HsqlConnection Local { get; }

    public HsqlServer Server { get; private set; } = null!;

    public bool IsHttp => Scheme.StartsWith("http", StringComparison.Ordinal);

    public bool IsSecure => Scheme.EndsWith('s');

    public int Sessions => Local.Rows("SELECT 1 FROM INFORMATION_SCHEMA.SYSTEM_SESSIONS").Count;

    public static async Task<ServerRig> Start(
        string scheme = "hsql", Action<HsqlServerOptions, ServerRig>? configure = null, string properties = "")
    {
        var rig = new ServerRig(scheme, properties);
        var options = new HsqlServerOptions { Port = 0, UseHttp = rig.IsHttp, LoggerFactory = rig.Log };
        options.Databases["db"] = rig.Source;

        // A busy machine must not drop a good client.
        options.LoginTimeout = options.StallTimeout = options.HttpIdleTransactionTimeout = 2 * Patience;
        options.Certificate = rig.IsSecure ? CertificateChain.Leaf : null;
        options.CertificateChain.Add(CertificateChain.Intermediate);
        try
        {
            configure?.Invoke(options, rig);
            rig.Server = await HsqlServer.StartAsync(options);
            return rig;
        }
        catch
        {
            await rig.DisposeAsync();
            throw;
        }
    }

    public static async Task Until(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (!condition())
        {
            await Task.Delay(10, patience.Token);
        }
    }

    public string PathOf(string name) => Path.GetFullPath(name, Folder);

    public async Task<HsqlConnection> Connect(string keys = "")
    {
        var root = IsSecure ? $"Root Certificate={PathOf("root.pem")};" : "";
        var connection = new HsqlConnection($"Data Source={Scheme}://{Server.EndPoint}/db;Pooling=false;Connect Timeout=0;{root}{keys}");
        await connection.OpenAsync();
        return connection;
    }

    public Task<WireClient> Dial(string from = "127.0.0.1") => WireClient.Dial(Server.EndPoint, IsHttp, IsSecure, from);

    public async Task<WireClient> LogIn(bool isNative = false)
    {
        var client = await Dial();
        Assert.Null(await client.LogIn(isNative: isNative));
        return client;
    }

    public Task Dropped(string reason) => Until(() => Log.Named("Dropped").Exists(line => line.Contains(reason, StringComparison.Ordinal)));

    public async ValueTask DisposeAsync()
    {
        await (Server?.DisposeAsync() ?? default);
        await Local.DisposeAsync();
        await Source.DisposeAsync();
        Directory.Delete(Folder, recursive: true);
        var errors = Log.Entries.Where(entry => entry.Level >= LogLevel.Error).Select(entry => entry.Text).Distinct().ToList();
        Assert.True(errors.Count == 0, string.Join('\n', errors));
    }
}
