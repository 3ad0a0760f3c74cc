using Hsql.Ado;
using Hsql.Server;

namespace Hsql.Tests.Ado;

/// <summary>Serves one database under the alias "db", on a free port of this machine.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly HsqlServerOptions _options;
    private HsqlServer _server;

    public LoopbackServer(Route route, Action<HsqlServerOptions>? configure = null)
    {
        Local = HsqlDataSource.Create($"Data Source=mem:{Guid.NewGuid():N}");
        _options = new() { Port = 0, UseHttp = route == Route.Http, Databases = { ["db"] = Local } };
        configure?.Invoke(_options);
        _server = Start();
        _options.Port = Port;
    }

    public HsqlDataSource Local { get; }

    public int Port => _server.EndPoint.Port;

    public string Url => $"{(_options.UseHttp ? "http" : "hsql")}{(_options.Certificate is null ? "" : "s")}://{_server.EndPoint}/db";

    public HsqlConnection Connect(string keys = "")
    {
        var connection = new HsqlConnection($"Data Source={Url};{keys}");
        connection.Open();
        return connection;
    }

    public void Restart()
    {
        Stop();
        _server = Start();
    }

    public void Dispose()
    {
        Stop();
        Local.Dispose();
    }

    // Off the test's synchronization context, which this thread is blocking.
    private HsqlServer Start() => Task.Run(() => HsqlServer.StartAsync(_options)).GetAwaiter().GetResult();

    private void Stop() => Task.Run(() => _server.DisposeAsync().AsTask()).GetAwaiter().GetResult();
}
