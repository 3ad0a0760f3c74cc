using Hsql.Ado;

namespace Hsql.Server;

/// <summary>What is served, and the limits on its clients.</summary>
public class HsqlEndpointOptions
{
    /// <summary>The databases by alias, in any case. The empty alias serves a URL without one. They stay the caller's to dispose.</summary>
    public IDictionary<string, HsqlDataSource> Databases { get; } =
        new Dictionary<string, HsqlDataSource>(StringComparer.OrdinalIgnoreCase);

    /// <summary>Lets an administrator whose password is empty log in from another machine.</summary>
    public bool AllowEmptyAdminPassword { get; set; }

    /// <summary>Files that no client may read or write, although they lie in a database's folder.</summary>
    public ICollection<string> ProtectedFiles { get; } = [];

    /// <summary>The most sessions at once.</summary>
    public int MaxConnections { get; set; } = 1000;

    /// <summary>The most bytes of a request from a client that has logged in.</summary>
    public int MaxMessageSize { get; set; } = 64 << 20;

    /// <summary>How long a new connection has to log in.</summary>
    public TimeSpan LoginTimeout { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>How long a client may pause in the middle of a request or a reply.</summary>
    public TimeSpan StallTimeout { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>How long a session on a socket may be unused.</summary>
    public TimeSpan IdleTimeout { get; set; } = TimeSpan.FromHours(8);

    /// <summary>The same over HTTP, where nothing else shows that a client has gone.</summary>
    public TimeSpan HttpIdleTimeout { get; set; } = TimeSpan.FromMinutes(30);

    /// <summary>How long a session on a socket may be unused while it has uncommitted changes.</summary>
    public TimeSpan IdleTransactionTimeout { get; set; } = TimeSpan.FromHours(1);

    /// <summary>The same over HTTP.</summary>
    public TimeSpan HttpIdleTransactionTimeout { get; set; } = TimeSpan.FromMinutes(1);

    /// <summary>The time zone of Java clients, which send and expect dates as instants.</summary>
    public TimeZoneInfo TimeZone { get; set; } = TimeZoneInfo.Local;
}
