using System.Net;
using System.Net.Sockets;
using System.Security;
using Hsql.Cli.Running;
using Hsql.Server;
using static Hsql.Cli.Serving.ServerSettings;

namespace Hsql.Cli.Serving;

/// <summary>What the settings mean. Making it checks them all, and opens nothing.</summary>
internal sealed class ServerPlan
{
    private readonly ServerSettings _settings;

    public ServerPlan(ServerSettings settings)
    {
        _settings = settings;
        RefuseWhatIsGone();
        Options = new()
        {
            Address = Address(),
            Port = settings.Number("port", 0, IPEndPoint.MaxPort),
            HealthPort = settings.Number("health_port", 0, IPEndPoint.MaxPort),
            UseHttp = settings.Switch("web") ?? false,
            AllowEmptyAdminPassword = settings.Switch("allow_empty_admin_password") ?? false,
            TimeZone = Zone(),
        };
        FindDatabases();
        SetLimits();
        SetTls();
        SetPages();
    }

    /// <summary>All but the databases and the log.</summary>
    public HsqlServerOptions Options { get; }

    /// <summary>The connection string of each alias.</summary>
    public Dictionary<string, string> Databases { get; } = new(StringComparer.OrdinalIgnoreCase);

    private void RefuseWhatIsGone()
    {
        _settings.Switch("no_system_exit");
        if (_settings.Switch("remote_open") is true)
        {
            throw Wrong("remote_open would let a client open any path. List each database with -database.N and -dbname.N instead.");
        }

        if (_settings.Switch("restart_on_shutdown") is true)
        {
            throw Wrong("restart_on_shutdown is not supported. Use a service manager, such as systemd with Restart=always.");
        }
    }

    private IPAddress Address()
    {
        try
        {
            return _settings["address"] is not { } host || host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
                : IPAddress.TryParse(host, out var address) ? address
                : Dns.GetHostAddresses(host.Length > 0 ? host : throw new SocketException()).MinBy(found => found.AddressFamily)
                    ?? throw new SocketException();
        }
        catch (Exception e) when (e is SocketException or ArgumentException)
        {
            throw Wrong($"address must be an IP address or a name of this machine, not '{_settings["address"]}'.");
        }
    }

    private TimeZoneInfo Zone()
    {
        try
        {
            return _settings["time_zone"] is { } name ? TimeZoneInfo.FindSystemTimeZoneById(name) : TimeZoneInfo.Local;
        }
        catch (Exception e) when (e is TimeZoneNotFoundException or InvalidTimeZoneException or SecurityException)
        {
            var name = _settings["time_zone"]!;
            var known = TimeZoneInfo.GetSystemTimeZones().Select(zone => zone.Id);
            throw Wrong($"time_zone must name a zone, such as Europe/Berlin or UTC, not '{name}'.{Spelling.Suggest(name, known)}");
        }
    }

    private void FindDatabases()
    {
        int[] numbers = [.. _settings.NumbersOf("database").DefaultIfEmpty(0)];
        if (_settings.NumbersOf("dbname").Except(numbers).ToArray() is [var orphan, ..])
        {
            throw Wrong($"dbname.{orphan} has no database. Add -database.{orphan} file:PATH.");
        }

        foreach (var number in numbers)
        {
            var (url, alias) = (_settings[$"database.{number}"] ?? "file:test", _settings[$"dbname.{number}"] ?? "");
            if (url.Split(';')[0] is var name && (name.Length == 0 || name.Contains("://", StringComparison.Ordinal)))
            {
                throw Wrong($"database.{number} must be file:PATH, mem:NAME or a path.");
            }

            if (alias.AsSpan().ContainsAny("/;?#"))
            {
                throw Wrong($"dbname.{number} ends a client's URL, so it cannot have any of / ; ? #.");
            }

            var keys = Credentials.Keys(Operands.HasScheme(url) ? url : $"file:{url}", user: null, password: null, fallback: null);
            if (!Databases.TryAdd(alias, keys.ConnectionString))
            {
                throw Wrong($"Two databases have the alias '{alias}'. Give another with -dbname.{number} ALIAS.");
            }
        }
    }

    private void SetLimits()
    {
        Options.MaxConnections = _settings.Number("max_connections", 1, 1_000_000) ?? Options.MaxConnections;
        Options.MaxMessageSize = _settings.Size("max_message_size") ?? Options.MaxMessageSize;
        Options.LoginTimeout = _settings.Seconds("login_timeout") ?? Options.LoginTimeout;
        Options.StallTimeout = _settings.Seconds("stall_timeout") ?? Options.StallTimeout;
        if (_settings.Seconds("idle_timeout") is { } idle)
        {
            Options.IdleTimeout = Options.HttpIdleTimeout = idle;
        }

        if (_settings.Seconds("idle_transaction_timeout") is { } inTransaction)
        {
            Options.IdleTransactionTimeout = Options.HttpIdleTransactionTimeout = inTransaction;
        }
    }

    private void SetTls()
    {
        var (file, key, password) = (_settings["tls_certificate"], _settings["tls_key"], _settings["tls_password_file"]);
        if (_settings.Switch("tls") ?? (file ?? key ?? password) is not null)
        {
            Options.Certificate = Certificates.Load(
                file ?? throw Wrong($"TLS needs -tls_certificate with a PEM or PFX file. A Java keystore? {Certificates.FromKeystore}"),
                key,
                password,
                Options.CertificateChain);
        }

        foreach (var own in new[] { file, key, password, _settings.PropertiesFile }.OfType<string>())
        {
            Options.ProtectedFiles.Add(own);
        }
    }

    private void SetPages()
    {
        Options.DefaultPage = _settings["default_page"] ?? Options.DefaultPage;
        Options.WebRoot = _settings["root"] is not { } root ? null
            : !Options.UseHttp ? throw Wrong("root is for the Web Server. Add -web.")
            : Directory.Exists(root) ? root
            : throw Wrong($"root must be a folder, and '{root}' is none.");
    }
}
