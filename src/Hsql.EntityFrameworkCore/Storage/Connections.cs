using System.Data.Common;
using Hsql.Ado;
using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Storage;

/// <summary>Steps on a context's connection. Where <c>async</c> is false, the returned task is complete.</summary>
internal static class Connections
{
    /// <summary>A profiler may have wrapped the connection, which then tells only its connection string.</summary>
    public static DatabaseControl Control(this IRelationalConnection connection) => new(
        connection.DbConnection as HsqlConnection
        ?? (connection as HsqlRelationalConnection)?.CreateUnwrapped() ?? new(connection.ConnectionString));

    /// <summary>A command of the provider's own, which the context's log and interceptors do not see.</summary>
    public static DbCommand CreateCommand(this IRelationalConnection connection, string text)
    {
        var command = connection.DbConnection.CreateCommand();
        (command.CommandText, command.CommandTimeout) = (text, connection.CommandTimeout ?? command.CommandTimeout);
        return command;
    }

    /// <summary>Keeps the connection open for some work.</summary>
    public static async ValueTask<T> WhileOpen<T>(
        this IRelationalConnection connection, Func<ValueTask<T>> work, bool async, CancellationToken cancellation)
    {
        _ = async ? await connection.OpenAsync(cancellation).ConfigureAwait(false) : connection.Open();
        try
        {
            return await work().ConfigureAwait(false);
        }
        finally
        {
            _ = async ? await connection.CloseAsync().ConfigureAwait(false) : connection.Close();
        }
    }
}
