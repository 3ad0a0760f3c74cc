using Hsql.Ado;
using Hsql.Server;

namespace Hsql.Bench;

/// <summary>HSQLDB 1.8's JDBC driver against a server. This process is Hsql's server, and the twin is the client of both engines.</summary>
internal sealed class ServerSuite()
    : Suite("server", [Peer.Hsql, Peer.Hsqldb18], ["point-1", "point-16", "transaction-1", "transaction-16"])
{
    // The twin warms up the client and the server together.
    protected override bool WarmsItself => true;

    private static JdbcPeer Client => (JdbcPeer)Peer.All.Single(peer => peer.Name == Peer.Hsqldb18);

    public override string? Missing => Client.Missing;

    protected override IEnumerable<Measurement> Run(AdoPeer peer, Settings settings)
    {
        var folder = Directory.CreateTempSubdirectory("hsql-bench-");
        try
        {
            using HsqlDataSource warmUp = Open("warmup"), measured = Open("measured");
            var server = HsqlServer.StartAsync(new() { Port = 0, Databases = { ["warmup"] = warmUp, ["measured"] = measured } }).Result;
            try
            {
                var twin = Client.Start(this, settings);
                twin.ArgumentList.Insert(0, $"-Dserver.port={server.EndPoint.Port}");
                return [.. Runner.InChildProcess(twin)];
            }
            finally
            {
                server.DisposeAsync().AsTask().Wait();
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        HsqlDataSource Open(string name) => HsqlDataSource.Create($"Data Source=\"file:{Path.Combine(folder.FullName, name)}\"");
    }
}
