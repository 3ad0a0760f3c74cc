using System.Diagnostics;

namespace Hsql.Bench;

/// <summary>A database under test, driven the way its users get the best from it.</summary>
internal abstract class Peer(string name)
{
    public const string Hsql = "hsql";
    public const string Sqlite = "sqlite";
    public const string DuckDb = "duckdb";
    public const string Hsqldb18 = "hsqldb18";
    public const string Hsqldb27 = "hsqldb27";
    public const string H2 = "h2";

    public static Peer[] All { get; } =
    [
        new HsqlPeer(), new SqlitePeer(), new DuckDbPeer(),
        new JdbcPeer(Hsqldb18, "hsqldb1.8.0.jar", "libhsqldb1.8.0-java"),
        new JdbcPeer(Hsqldb27, "hsqldb.jar", "libhsqldb-java"),
        new JdbcPeer(H2, "h2.jar", "libh2-java"),
    ];

    public string Name { get; } = name;

    /// <summary>Why it cannot run on this machine, or null if it can.</summary>
    public virtual string? Missing => null;

    /// <summary>The process that runs a suite on it, and prints each <see cref="Measurement"/> as a line of JSON.</summary>
    public abstract ProcessStartInfo Start(Suite suite, Settings settings);
}
