using System.Data.Common;
using Hsql.Ado;

namespace Hsql.Tests.Support;

/// <summary>Short ways to run SQL in a test.</summary>
internal static class SqlExtensions
{
    public static int Run(this DbConnection connection, string sql, params object?[] parameters)
    {
        using var command = connection.Command(sql, parameters);
        return command.ExecuteNonQuery();
    }

    /// <summary>The rows, each as its values' text joined by " | ".</summary>
    public static List<string> Rows(this DbConnection connection, string sql, params object?[] parameters)
    {
        using var command = connection.Command(sql, parameters);
        using var reader = command.ExecuteReader();
        return reader.RemainingRows();
    }

    public static List<string> RemainingRows(this DbDataReader reader)
    {
        List<string> rows = [];
        while (reader.Read())
        {
            rows.Add(
                string.Join(" | ", Enumerable.Range(0, reader.FieldCount).Select(i => reader.IsDBNull(i) ? "NULL" : reader.GetString(i))));
        }

        return rows;
    }

    public static string Row(this DbConnection connection, string sql, params object?[] parameters) =>
        Assert.Single(connection.Rows(sql, parameters));

    public static HsqlException Fails(this DbConnection connection, string sqlState, string sql)
    {
        var failure = Assert.Throws<HsqlException>(() => connection.Rows(sql));
        Assert.True(failure.SqlState == sqlState, $"Expected {sqlState}, but got {failure.SqlState}: {failure.Message}");
        return failure;
    }

    /// <summary>Starts SQL that has to wait for another transaction. An async call returns to its caller early only then.</summary>
    public static Task<int> Blocked(this DbConnection connection, string sql)
    {
        var running = connection.Command(sql).ExecuteNonQueryAsync();
        Assert.False(running.IsCompleted, $"{sql} did not wait");
        return running;
    }

    public static DbCommand Command(this DbConnection connection, string sql, params object?[] parameters)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var value in parameters)
        {
            command.Parameters.Add(new HsqlParameter { Value = value ?? DBNull.Value });
        }

        return command;
    }
}
