using System.Net;
using Hsql.Ado;
using Hsql.Tests.Support;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Tests.Serving.Hosting;

public sealed class ApplicationTests
{
    [Fact]
    public async Task Application_uses_the_database_that_it_serves_both_ways()
    {
        await using var rig = await ServerRig.Start();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.Services.AddRoutingCore();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        await using var app = builder.Build();
        app.MapHsql("/sql", options => options.Databases["db"] = rig.Source);
        await app.StartAsync();
        await using var overSocket = await rig.Connect();
        await using var overHttp = new HsqlConnection($"Data Source={app.Urls.Single()}/sql/db");
        await overHttp.OpenAsync();

        await Task.WhenAll(new[] { rig.Local, overSocket, overHttp }.Select(connection => Task.Run(async () =>
        {
            for (var i = 0; i < 20; i++)
            {
                await connection.Command("UPDATE t SET n = n + 1").ExecuteNonQueryAsync();
            }
        })));

        overHttp.Run("START TRANSACTION; UPDATE t SET n = -1");
        await app.StopAsync();
        overSocket.Run("START TRANSACTION; UPDATE t SET n = -2");
        await rig.Server.DisposeAsync();
        rig.Local.Run("UPDATE t SET n = n + 1");
        Assert.Equal("61", rig.Local.Row("SELECT n FROM t"));
    }

    [Theory]
    [InlineData("hsql")]
    [InlineData("http")]
    public async Task Health_and_completion_follow_the_shutdown_of_databases(string scheme)
    {
        await using var second = HsqlDataSource.Create($"Data Source=mem:{Guid.NewGuid()}");
        await using var rig = await ServerRig.Start(scheme, (options, _) => (options.HealthPort, options.Databases["two"]) = (0, second));
        using var probe = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var health = new Uri($"http://{rig.Server.HealthEndPoint}/health");
        Assert.Equal("Healthy\n", await probe.GetStringAsync(health));

        using var client = await rig.LogIn();
        Assert.Null(await client.Run("SHUTDOWN"));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await probe.GetAsync(health)).StatusCode);
        Assert.Equal(SqlError.DatabaseShutDown, (await Assert.ThrowsAsync<HsqlException>(() => rig.Connect())).Error);
        Assert.False(rig.Server.Completion.IsCompleted);

        await using var last = new HsqlConnection($"Data Source={scheme}://{rig.Server.EndPoint}/TWO");
        await last.OpenAsync();
        last.Run("SHUTDOWN");
        await rig.Server.Completion.WaitAsync(ServerRig.Patience);
    }
}
