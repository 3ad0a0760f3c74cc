using System.Diagnostics;
using System.Globalization;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Hsql.Ado;
using Hsql.Tests.Serving.Hosting;
using Hsql.Tests.Support;

namespace Hsql.Cli.Tests.Serving;

public partial class DaemonTests : ToolTest
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Fact]
    public void Help_and_refusals_open_nothing_else()
    {
        Assert.Contains("-dbname.N", Succeeded(Run("server", "-?")), StringComparison.Ordinal);
        var mistyped = Run("server", "-prot", "0");
        Assert.Equal(2, mistyped.ExitCode);
        Assert.Equal("hsql: There is no setting -prot. Did you mean \"-port\"? See hsql server --help.", mistyped.Errors.TrimEnd());
        Assert.Empty(Directory.GetFiles(Folder));

        var refused = Run("server", "-database.0", "mem:x", "-address", "0.0.0.0", "-port", "0");
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("allow_empty_admin_password", refused.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Log_has_no_password_and_the_last_shutdown_ends_the_process()
    {
        var middle = X509CertificateLoader.LoadCertificate(CertificateChain.Intermediate.RawData);
        var bundle = new X509Certificate2Collection { CertificateChain.Leaf, middle }.Export(X509ContentType.Pkcs12, "hunter0")!;
        await File.WriteAllBytesAsync(Path.Combine(Folder, "bundle"), bundle);
        Write("root", CertificateChain.Root.ExportCertificatePem());
        Write("webserver.properties",
            "server.database.0=file:db;password=hunter1;sql.enforce_strict_size=true\nserver.tls_certificate=bundle");
        Variables["HSQL_TLS_PASSWORD"] = "hunter0";
        using var server = await Serve("-web", "-trace", "-log_format", "json");
        var keys = $"Root Certificate={Path.Combine(Folder, "root")}";

        await using var client = await server.Connect(keys);
        client.Run("CREATE USER u PASSWORD 'hunter2'; CREATE TABLE t (c CHAR(1))");
        client.Fails("22001", "INSERT INTO t VALUES 'hunter3'");
        Assert.Equal(SqlError.AccessDenied, Assert.Throws<HsqlException>(() => client.Run("BACKUP DATABASE TO 'bundle'")).Error);
        await Assert.ThrowsAsync<HsqlException>(() => server.Connect($"{keys};User ID=u;Password=hunter4"));
        client.Run("SHUTDOWN");

        var log = await server.Exited();
        Assert.DoesNotContain("hunter", log, StringComparison.OrdinalIgnoreCase);
        var levels = log.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonElement.Parse(line).GetProperty("LogLevel").GetString());
        Assert.Equal(["Debug", "Information", "Trace", "Warning"], levels.Distinct().Order());
    }

    [SkippableFact]
    public async Task Long_queries_starve_nobody_and_a_signal_ends_them_cleanly()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It needs signals and systemd's kind of socket.");
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified) { ReceiveTimeout = 120_000 };
        systemd.Bind(new UnixDomainSocketEndPoint(Variables["NOTIFY_SOCKET"] = Path.Combine(Folder, "notify")));

        // The pool would otherwise add threads by itself, slowly.
        (Variables["DOTNET_PROCESSOR_COUNT"], Variables["DOTNET_ThreadPool_DisableStarvationDetection"]) = ("1", "1");
        Variables["DOTNET_HillClimbing_Disable"] = "1";
        Variables["DOTNET_GCHeapHardLimit"] = "10000000";
        using var server = await Serve("-database.0", "file:db");
        var notice = new byte[100];
        Assert.Equal("READY=1", Encoding.ASCII.GetString(notice, 0, systemd.Receive(notice)));
        await using var writer = await server.Connect();
        writer.Run("CREATE TABLE d (n INT); INSERT INTO d VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9");
        Assert.Throws<HsqlException>(() => writer.Rows("CALL REPEAT('x', 250000000)"));

        var endless = $"SELECT MAX(d0.n + d11.n) FROM {string.Join(", ", Enumerable.Range(0, 12).Select(i => $"d d{i}"))}";
        using var cancellation = new CancellationTokenSource();
        List<Task> busy = [];
        for (var i = 0; i < 4; i++)
        {
            busy.Add((await server.Connect()).Command(endless).ExecuteScalarAsync(i == 0 ? cancellation.Token : default));
        }

        await writer.Command("START TRANSACTION; INSERT INTO d VALUES 100").ExecuteNonQueryAsync().WaitAsync(Patience);
        await cancellation.CancelAsync();
        Assert.IsNotType<TimeoutException>(await Assert.ThrowsAnyAsync<Exception>(() => busy[0].WaitAsync(Patience)));
        using var stalled = new TcpClient("127.0.0.1", new Uri(server.Url).Port);
        stalled.GetStream().WriteByte(0);

        Succeeded(Finish(StartProgram("/bin/sh", "-c", $"kill -TERM {server.Process.Id}")));
        await server.Exited();
        await Assert.ThrowsAsync<HsqlException>(() => Task.WhenAll(busy.Skip(1)));
        Assert.False(File.Exists(Path.Combine(Folder, "db.log")));
        await using var after = new HsqlConnection($"Data Source=file:{Path.Combine(Folder, "db")};shutdown=true");
        after.Open();
        Assert.Equal("45", after.Row("SELECT SUM(n) FROM d"));
    }

    [Fact]
    public async Task Transfers_of_200_clients_survive_a_kill()
    {
        const int Clients = 200;
        var kills = int.Parse(Environment.GetEnvironmentVariable("HSQL_SERVER_KILLS") ?? "1", CultureInfo.InvariantCulture);
        var acknowledged = new int[Clients];
        for (var round = 0; round <= kills; round++)
        {
            using var server = await Serve("-database.0", "file:bank", "-login_timeout", "0");
            await using var auditor = await server.Connect();
            if (round == 0)
            {
                auditor.Run("CREATE CACHED TABLE account (id INT PRIMARY KEY, balance INT)");
                auditor.Run($"INSERT INTO account VALUES {string.Join(", ", Enumerable.Range(0, 100).Select(id => $"({id}, 0)"))}");
                auditor.Run("CREATE TABLE ledger (client INT, n INT, payer INT, payee INT, amount INT, PRIMARY KEY (client, n))");
            }

            Audit(auditor, acknowledged);
            if (round < kills)
            {
                var clients = await Task.WhenAll(acknowledged.Select(_ => server.Connect()));
                var (goal, seed) = (acknowledged.Sum() + 500, round * Clients);
                var work = clients.Select((client, id) => Transfer(client, id, acknowledged, new(seed + id))).ToArray();
                while (acknowledged.Sum() < goal)
                {
                    Assert.DoesNotContain(work, task => task.IsCompleted);
                    await Task.Delay(10);
                }

                server.Process.Kill();
                await server.Process.WaitForExitAsync();
                foreach (var task in work)
                {
                    Assert.StartsWith("08", (await Assert.ThrowsAsync<HsqlException>(() => task)).SqlState, StringComparison.Ordinal);
                }
            }
        }
    }

    private static async Task Transfer(HsqlConnection client, int id, int[] acknowledged, Random random)
    {
        while (true)
        {
            // Accounts are taken in order, so there is no deadlock.
            var payer = random.Next(99);
            var (payee, amount) = (random.Next(payer + 1, 100), random.Next(1, 1000));
            await using var transfer = client.Command($"""
                START TRANSACTION;
                UPDATE account SET balance = balance - {amount} WHERE id = {payer};
                UPDATE account SET balance = balance + {amount} WHERE id = {payee};
                INSERT INTO ledger VALUES ({id}, {acknowledged[id]}, {payer}, {payee}, {amount});
                COMMIT
                """);
            await transfer.ExecuteNonQueryAsync();
            acknowledged[id]++;
        }
    }

    // The commit that was under way may have been kept, but only whole.
    private static void Audit(HsqlConnection auditor, int[] acknowledged)
    {
        for (var id = 0; id < acknowledged.Length; id++)
        {
            var kept = int.Parse(auditor.Row("SELECT COUNT(*) FROM ledger WHERE client = ?", id), CultureInfo.InvariantCulture);
            Assert.InRange(kept, acknowledged[id], acknowledged[id] + 1);
            acknowledged[id] = kept;
        }

        Assert.Equal("100", auditor.Row("""
            SELECT COUNT(*) FROM account a WHERE balance =
                (SELECT COALESCE(SUM(amount), 0) FROM ledger WHERE payee = a.id)
                    - (SELECT COALESCE(SUM(amount), 0) FROM ledger WHERE payer = a.id)
            """));
    }

    [GeneratedRegex(@"Serving .*? as (\w+://[\d.:]+/)")]
    private static partial Regex Announcement();

    private async Task<Daemon> Serve(params string[] flags)
    {
        var (process, head) = (Start(["server", "-port", "0", .. flags]), "");
        while (await process.StandardError.ReadLineAsync() is { } line)
        {
            head += $"{line}\n";
            if (Announcement().Match(line) is { Success: true } found)
            {
                return new(process, found.Groups[1].Value, head, process.StandardError.ReadToEndAsync());
            }
        }

        throw new InvalidOperationException($"The server did not start: {head}");
    }

    private sealed record Daemon(Process Process, string Url, string Head, Task<string> Rest) : IDisposable
    {
        public async Task<HsqlConnection> Connect(string keys = "")
        {
            var connection = new HsqlConnection($"Data Source={Url};Pooling=false;Connect Timeout=120;Command Timeout=0;{keys}");
            await connection.OpenAsync();
            return connection;
        }

        /// <summary>Waits for a clean exit, and gives the log.</summary>
        public async Task<string> Exited()
        {
            await Process.WaitForExitAsync().WaitAsync(Patience);
            var log = Head + await Rest;
            Assert.True(Process.ExitCode == 0, log);
            return log;
        }

        public void Dispose()
        {
            Process.Kill();
            Process.WaitForExit();
            Process.Dispose();
        }
    }
}
