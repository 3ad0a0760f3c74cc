using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace Hsql.Storage.Postgres.Tests;

/// <summary>A PostgreSQL server of the tests' own, in a temporary folder and on a free loopback port. It starts at its first use.</summary>
public sealed class PostgresServer : IDisposable
{
    public const string Password = "only-the-host-knows-4711";

    private const string Installations = "/usr/lib/postgresql";

    private static readonly string? Programs = Directory.Exists(Installations)
        ? Directory.GetDirectories(Installations).Select(version => Path.Join(version, "bin"))
            .Where(folder => File.Exists(Path.Join(folder, "initdb"))).Order().LastOrDefault()
        : null;

    private readonly string _folder = Path.Join(Path.GetTempPath(), $"hsql-postgres-{Guid.NewGuid():N}");
    private readonly Lock _lock = new();
    private int _port;
    private int _databases;

    public static string? WhyUnavailable =>
        Programs is null && Environment.GetEnvironmentVariable("CI") != "true" ? "PostgreSQL is not installed." : null;

    private string Data => Path.Join(_folder, "data");

    private bool IsRunning => File.Exists(Path.Join(Data, "postmaster.pid"));

    /// <summary>Gives the connection string of a new, empty database. It skips the test where PostgreSQL is absent, except in CI.</summary>
    public string CreateDatabase(string options = "")
    {
        Skip.If(WhyUnavailable is not null, WhyUnavailable);
        lock (_lock)
        {
            if (_port == 0)
            {
                Install();
            }

            var name = $"test{++_databases}";
            using var connection = new NpgsqlConnection($"{ConnectionString("postgres")};Pooling=false");
            connection.Open();
            using var command = new NpgsqlCommand($"CREATE DATABASE {name} {options}", connection);
            command.ExecuteNonQuery();
            return ConnectionString(name);
        }
    }

    /// <summary>Starts the server again after <see cref="Stop"/>.</summary>
    public void Start(int preparedTransactions = 20) => Run(
        "pg_ctl", "start", "-w", "-D", Data, "-l", Path.Join(_folder, "log"), "-o",
        $"-p {_port} -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c fsync=off -c shared_buffers=32MB " +
        $"-c max_connections=300 -c deadlock_timeout=100ms -c max_prepared_transactions={preparedTransactions}");

    /// <summary>Stops the server, which ends every connection.</summary>
    public void Stop() => Run("pg_ctl", "stop", "-w", "-D", Data, "-m", "fast");

    public void Dispose()
    {
        if (IsRunning)
        {
            Run("pg_ctl", "stop", "-w", "-D", Data, "-m", "immediate");
        }

        if (Directory.Exists(_folder))
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    // PostgreSQL refuses to run as root.
    private static void Run(string program, params string[] arguments)
    {
        var path = Path.Join(Programs ?? throw new InvalidOperationException("PostgreSQL is not installed."), program);
        var start = new ProcessStartInfo(path, arguments)
        {
            UserName = Environment.IsPrivilegedProcess ? "postgres" : "",
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} failed: {errors}");
    }

    private string ConnectionString(string database) =>
        $"Host=127.0.0.1;Port={_port};Username=hsql;Password={Password};Database={database}";

    private void Install()
    {
        var passwordFile = $"{_folder}.password";
        File.WriteAllText(passwordFile, Password);
        try
        {
            Run("initdb", "-D", Data, "-U", "hsql", "-A", "password", "--pwfile", passwordFile, "-E", "UTF8", "--no-locale", "--no-sync");
        }
        finally
        {
            File.Delete(passwordFile);
        }

        using (var listener = new TcpListener(IPAddress.Loopback, 0))
        {
            listener.Start();
            _port = ((IPEndPoint)listener.LocalEndpoint).Port;
        }

        Start();
    }
}
