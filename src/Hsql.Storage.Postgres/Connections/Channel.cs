using System.Data;
using System.Transactions;
using Npgsql;

namespace Hsql.Storage.Postgres.Connections;

/// <summary>One pooled connection, taken at its first use. Whatever fails on it becomes an Hsql error.</summary>
internal sealed class Channel(NpgsqlDataSource source) : IDisposable
{
    private NpgsqlConnection? _connection;
    private volatile NpgsqlBatch? _running;
    private volatile bool _isCancelled;

    public bool IsOpen => _connection is { State: ConnectionState.Open };

    /// <summary>Runs statements in one round trip, and returns the number of rows that they changed.</summary>
    /// <param name="statements">The statements. The first ones ever sent must be safe to send twice.</param>
    /// <param name="onRow">Reads each row of the results.</param>
    /// <param name="isTimed">Whether the connection string's timeout holds, because no command of Hsql's is there to cancel it.</param>
    public long Send(IReadOnlyList<Sql> statements, Action<NpgsqlDataReader>? onRow = null, bool isTimed = false)
    {
        var (mayBeStale, hasRows) = (_connection is null, false);
        while (true)
        {
            _connection ??= Open();
            try
            {
                using var batch = new NpgsqlBatch(_connection) { Timeout = isTimed ? _connection.CommandTimeout : 0 };
                foreach (var statement in statements)
                {
                    batch.BatchCommands.Add(statement.ToCommand());
                }

                (_isCancelled, _running) = (false, batch);
                using var reader = batch.ExecuteReader();
                do
                {
                    while (reader.Read())
                    {
                        hasRows = true;
                        onRow?.Invoke(reader);
                    }
                }
                while (reader.NextResult());
                return reader.RecordsAffected;
            }
            catch (NpgsqlException failure) when (mayBeStale && !hasRows && !_isCancelled && Failures.IsConnectionLoss(failure))
            {
                // The pool's connections died with the server, which may be back by now.
                Dispose();
                source.Clear();
                (_connection, mayBeStale) = (null, false);
            }
            catch (Exception failure) when (failure is NpgsqlException or OperationCanceledException or InvalidCastException)
            {
                throw Failures.Translate(failure);
            }
            finally
            {
                _running = null;
            }
        }
    }

    public void Cancel()
    {
        _isCancelled = true;
        try
        {
            _running?.Cancel();
        }
        catch (Exception failure) when (failure is NpgsqlException or InvalidOperationException)
        {
            // The call has just ended by itself.
        }
    }

    /// <summary>Gives the connection back, which rolls back its open transaction.</summary>
    public void Dispose()
    {
        try
        {
            _connection?.Dispose();
        }
        catch (NpgsqlException)
        {
            // The server rolls back for a connection that it has lost.
        }
    }

    private NpgsqlConnection Open()
    {
        // Hsql's own connection is what enlists in an ambient transaction.
        using var scope = new TransactionScope(TransactionScopeOption.Suppress, TransactionScopeAsyncFlowOption.Enabled);
        NpgsqlConnection connection;
        try
        {
            connection = source.OpenConnection();
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            throw SqlError.ConnectionFailed.With($"Cannot connect to the PostgreSQL server: {failure.Message}", failure);
        }

        // Comparing text there relies on the order of UTF-8's bytes.
        if (connection.PostgresParameters.GetValueOrDefault("server_encoding", "UTF8") is not "UTF8" and var encoding)
        {
            connection.Dispose();
            throw SqlError.NotSupported.With($"The PostgreSQL database has the encoding {encoding}, and Hsql needs UTF8.");
        }

        return connection;
    }
}
