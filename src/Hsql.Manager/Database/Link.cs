using System.Runtime.CompilerServices;
using Hsql.Ado;

namespace Hsql.Manager.Database;

/// <summary>A connection, lent for one piece of work that can be cancelled.</summary>
internal sealed record Link(HsqlConnection Connection, CancellationToken Cancellation)
{
    public static async IAsyncEnumerable<SqlValue[]> RowsOf(HsqlDataReader reader, [EnumeratorCancellation] CancellationToken cancellation)
    {
        while (await reader.ReadAsync(cancellation))
        {
            var row = new SqlValue[reader.FieldCount];
            for (var i = 0; i < row.Length; i++)
            {
                row[i] = reader.GetFieldValue<SqlValue>(i);
            }

            yield return row;
        }
    }

    public async Task<int> Execute(string sql, params IEnumerable<SqlValue> values)
    {
        await using var command = Command(sql, values);
        return await command.ExecuteNonQueryAsync(Cancellation);
    }

    public async Task<T> Read<T>(string sql, IEnumerable<SqlValue> values, Func<HsqlDataReader, Task<T>> read)
    {
        await using var command = Command(sql, values);
        await using var reader = (HsqlDataReader)await command.ExecuteReaderAsync(Cancellation);
        return await read(reader);
    }

    public async IAsyncEnumerable<SqlValue[]> Stream(string sql, params IEnumerable<SqlValue> values)
    {
        await using var command = Command(sql, values);
        await using var reader = (HsqlDataReader)await command.ExecuteReaderAsync(Cancellation);
        await foreach (var row in RowsOf(reader, Cancellation))
        {
            yield return row;
        }
    }

    public ValueTask<List<SqlValue[]>> List(string sql, params IEnumerable<SqlValue> values) => Stream(sql, values).ToListAsync();

    public async Task<SessionState> ReadState()
    {
        var rows = await List("SELECT \"KEY\", \"VALUE\" FROM INFORMATION_SCHEMA.SYSTEM_SESSIONINFO");
        var state = rows.ToDictionary(row => row[0].AsText, row => row[1].IsNull ? "" : row[1].AsText);
        return new(
            state["USER"],
            state.GetValueOrDefault("SCHEMA", "PUBLIC"),
            state["AUTOCOMMIT"] == "TRUE",
            state["SESSION_READONLY"] == "TRUE" || state["DATABASE_READONLY"] == "TRUE",
            Connection.HasUncommittedChanges);
    }

    /// <summary>Does the work and then undoes it, leaving an open transaction as it was.</summary>
    public async Task<T> Rehearse<T>(Func<Task<T>> work)
    {
        var savepoint = (await ReadState()).AutoCommits ? null : SqlText.Delimit(Guid.NewGuid().ToString("N"));
        await Execute(savepoint is null ? "START TRANSACTION" : $"SAVEPOINT {savepoint}");
        try
        {
            return await work();
        }
        finally
        {
            try
            {
                await (this with { Cancellation = default }).Execute(savepoint is null ? "ROLLBACK" : $"ROLLBACK TO SAVEPOINT {savepoint}");
            }
            catch (HsqlException error) when (error.IsTransient || error.Error == SqlError.SavepointNotFound)
            {
                // A conflict has undone the whole transaction, and its error is on the way to the caller.
            }
        }
    }

    private HsqlCommand Command(string sql, IEnumerable<SqlValue> values)
    {
        var command = new HsqlCommand(sql, Connection) { CommandTimeout = 0 };
        foreach (var value in values)
        {
            command.Parameters.Add(new HsqlParameter<SqlValue> { TypedValue = value });
        }

        return command;
    }
}
