using System.Data.Common;
using System.Globalization;

namespace Hsql.Cli.Transfer.Model;

/// <summary>Runs SQL on an open connection of any provider, and cancels it on request.</summary>
internal sealed class Session(DbConnection connection, CancellationToken cancellation)
{
    public void Execute(string sql)
    {
        using var command = Create(sql, []);
        using var registration = cancellation.Register(command.Cancel);
        command.ExecuteNonQuery();
    }

    public long Count(string sql, params object[] values) =>
        List(sql, row => Convert.ToInt64(row.GetValue(0), CultureInfo.InvariantCulture), values)[0];

    public List<T> List<T>(string sql, Func<DbDataReader, T> map, params object[] values) => [.. Rows(sql, values).Select(map)];

    /// <summary>Gives the same reader at each row. The values are those of <c>@p0</c>, <c>@p1</c> and so on.</summary>
    public IEnumerable<DbDataReader> Rows(string sql, params object[] values)
    {
        using var command = Create(sql, values);
        using var registration = cancellation.Register(command.Cancel);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            yield return reader;
        }
    }

    private DbCommand Create(string sql, object[] values)
    {
        cancellation.ThrowIfCancellationRequested();
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"@p{index}", value);
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
