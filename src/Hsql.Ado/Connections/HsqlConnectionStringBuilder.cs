using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Hsql.Ado;

/// <summary>Reads and writes connection strings. Database properties without a member here are set through the indexer.</summary>
[SuppressMessage("Design", "CA1010", Justification = "The base class decides which collection interfaces there are.")]
[UnconditionalSuppressMessage("Trimming", "IL2113", Justification = "The base class keeps its own type descriptor members.")]
public sealed class HsqlConnectionStringBuilder : DbConnectionStringBuilder
{
    internal const int DefaultCommandTimeout = 30;

    private const string DataSourceKey = "Data Source";
    private const string UserKey = "User ID";
    private const string PasswordKey = "Password";
    private const string CommandTimeoutKey = "Command Timeout";
    private const string EnlistKey = "Enlist";
    private const string ConnectTimeoutKey = "connect timeout";
    private const string RootCertificateKey = "root certificate";

    /// <summary>Starts with no keys.</summary>
    public HsqlConnectionStringBuilder()
    {
    }

    /// <summary>Starts from a connection string, which may also be a bare data source or a <c>jdbc:hsqldb:</c> URL.</summary>
    public HsqlConnectionStringBuilder(string? connectionString)
    {
        var text = connectionString?.Trim() ?? "";
        var first = text.Split(';', 2)[0];
        if (DatabaseAddress.IsUrl(text))
        {
            DataSource = text;
            return;
        }

        var startsWithSource = first.Length > 0 && !first.Contains('=');
        try
        {
            ConnectionString = startsWithSource ? $"{DataSourceKey}={text}" : text;
        }
        catch (ArgumentException error)
        {
            throw SqlError.InvalidArgument.With($"The connection string is not a list of key=value pairs. {error.Message}", error);
        }
    }

    /// <summary><c>mem:NAME</c>, <c>file:PATH</c>, a bare path, a server's URL or a <c>jdbc:hsqldb:</c> URL with its properties.</summary>
    [AllowNull]
    public string DataSource { get => Text(DataSourceKey) ?? ""; set => this[DataSourceKey] = value; }

    /// <summary>The user's name; SA by default.</summary>
    [AllowNull]
    public string UserID { get => Text(UserKey) is { Length: > 0 } user ? user : "SA"; set => this[UserKey] = value; }

    /// <summary>The user's password; empty by default.</summary>
    [AllowNull]
    public string Password { get => Text(PasswordKey) ?? ""; set => this[PasswordKey] = value; }

    /// <summary>The seconds that commands may take unless they say otherwise; 30 by default, and 0 is no limit.</summary>
    public int CommandTimeout { get => Seconds(CommandTimeoutKey) ?? DefaultCommandTimeout; set => SetSeconds(CommandTimeoutKey, value); }

    /// <summary>The seconds that reaching a server and logging in may take; 15 by default, and 0 is no limit.</summary>
    public int ConnectTimeout { get => Seconds(ConnectTimeoutKey) ?? 15; set => SetSeconds(ConnectTimeoutKey, value); }

    /// <summary>Whether a closed connection's socket to a server is kept for the next; true by default.</summary>
    public bool Pooling { get => Flag("pooling") ?? true; set => this["pooling"] = value; }

    /// <summary>A PEM or DER file of the roots that a server's certificate must lead to; empty for the system's.</summary>
    [AllowNull]
    public string RootCertificate { get => Text(RootCertificateKey) ?? ""; set => this[RootCertificateKey] = value; }

    /// <summary>Whether opening a connection joins the ambient <c>TransactionScope</c>; true by default.</summary>
    public bool Enlist { get => Flag(EnlistKey) ?? true; set => this[EnlistKey] = value; }

    /// <summary>Whether a database that does not exist is an error rather than created.</summary>
    public bool IfExists { get => Flag("ifexists") ?? false; set => this["ifexists"] = value; }

    /// <summary>Whether the database shuts down when its last connection closes.</summary>
    public bool Shutdown { get => Flag("shutdown") ?? false; set => this["shutdown"] = value; }

    /// <summary>Whether changes are refused.</summary>
    public bool ReadOnly { get => Flag("readonly") ?? false; set => this["readonly"] = value; }

    /// <inheritdoc/>
    [AllowNull]
    public override object this[string keyword]
    {
        get => base[Canonical(keyword)];
        set
        {
            var key = Canonical(keyword);
            base[key] = value switch
            {
                bool flag => flag ? "true" : "false",
                string url when key == DataSourceKey && DatabaseAddress.IsUrl(url) => TakeUrlProperties(url),
                _ => value,
            };
        }
    }

    /// <inheritdoc/>
    public override bool ContainsKey(string keyword) => base.ContainsKey(Canonical(keyword));

    /// <inheritdoc/>
    public override bool Remove(string keyword) => base.Remove(Canonical(keyword));

    /// <inheritdoc/>
    public override bool ShouldSerialize(string keyword) => base.ShouldSerialize(Canonical(keyword));

    /// <inheritdoc/>
    public override bool TryGetValue(string keyword, [NotNullWhen(true)] out object? value) =>
        base.TryGetValue(Canonical(keyword), out value);

    /// <summary>The keys that are the engine's to validate.</summary>
    internal Dictionary<string, string> GetDatabaseProperties() => Keys.Cast<string>()
        .Where(key => key is not (DataSourceKey or UserKey or PasswordKey or CommandTimeoutKey or EnlistKey))
        .ToDictionary(key => key, key => Text(key)!);

    private static string Canonical(string keyword)
    {
        ArgumentNullException.ThrowIfNull(keyword);
        return keyword.Trim().ToLowerInvariant() switch
        {
            "data source" or "datasource" => DataSourceKey,
            "user id" or "userid" or "user" or "username" or "uid" => UserKey,
            "password" or "pwd" => PasswordKey,
            "command timeout" or "commandtimeout" or "default timeout" => CommandTimeoutKey,
            "enlist" => EnlistKey,
            "connecttimeout" or "connection timeout" => ConnectTimeoutKey,
            "rootcertificate" => RootCertificateKey,
            var property => property,
        };
    }

    private string TakeUrlProperties(string url)
    {
        var parts = url.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        for (var i = 1; i < parts.Length; i++)
        {
            // The text is left out of the message because it may be a piece of a password.
            if (parts[i].Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var value] || key.Any(char.IsControl))
            {
                throw SqlError.InvalidArgument.With($"Property {i} of the URL is not of the form key=value.");
            }

            base[Canonical(key)] = value;
        }

        return parts[0];
    }

    private string? Text(string key) => TryGetValue(key, out var value) ? Convert.ToString(value, CultureInfo.InvariantCulture) : null;

    private int? Seconds(string key) => Text(key) switch
    {
        null => null,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds) => seconds,
        var text => throw SqlError.InvalidArgument.With($"{key} must be a number of seconds, not '{text}'."),
    };

    private void SetSeconds(string key, int value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(value);
        this[key] = value;
    }

    private bool? Flag(string key) => Text(key) switch
    {
        null => null,
        var text when bool.TryParse(text, out var flag) => flag,
        var text => throw SqlError.InvalidArgument.With($"{key} must be true or false, not '{text}'."),
    };
}
