using System.Net.Sockets;
using Hsql.Cli.Transfer.Model;
using Npgsql;

namespace Hsql.Cli.Transfer.Postgres;

/// <summary>A connection to PostgreSQL, inside one transaction and with settings that make its text predictable.</summary>
internal sealed class PostgresDatabase : IDisposable
{
    private const int MaxNameBytes = 63;

    public PostgresDatabase(NpgsqlConnectionStringBuilder keys, string begin, Job job)
    {
        Connection = new(keys.ConnectionString);
        Session = new(Connection, job.Cancellation);
        try
        {
            Connection.OpenAsync(job.Cancellation).GetAwaiter().GetResult();

            // With row security off, a policy that would hide rows is an error.
            Session.Execute($"""
                {begin}; SET LOCAL standard_conforming_strings = on; SET LOCAL DateStyle = ISO; SET LOCAL TimeZone = UTC;
                SET LOCAL extra_float_digits = 3; SET LOCAL row_security = off; SET LOCAL statement_timeout = 0;
                SET LOCAL idle_in_transaction_session_timeout = 0
                """);
            (var schema, Identity) = Session.List(
                "SELECT COALESCE(current_schema(), 'public')::text, 'postgresql ' || pg_postmaster_start_time() || current_database()",
                row => (row.GetString(0), row.GetString(1)))[0];
            Naming = new(Folding.Lower, schema)
            {
                MaxBytes = MaxNameBytes,
                TakesAnyCharacter = false,
                ReservedNames = ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"],
            };
        }
        catch (Exception error) when (error is NpgsqlException or SocketException or ArgumentException or TimeoutException)
        {
            Connection.Dispose();
            throw Job.Failure($"PostgreSQL: {(error as PostgresException)?.MessageText ?? error.Message}");
        }
    }

    public NpgsqlConnection Connection { get; }

    public Session Session { get; }

    public Naming Naming { get; }

    /// <summary>The same for one database, by whatever address it is reached.</summary>
    public string Identity { get; }

    public void Dispose() => Connection.Dispose();
}
