using Hsql.Ado;

namespace Hsql.Storage.Testing;

/// <summary>Short ways to run SQL.</summary>
internal static class SqlCalls
{
    public static int Run(this HsqlConnection connection, string sql, params SqlValue[] parameters)
    {
        using var command = connection.Command(sql, parameters);
        return command.ExecuteNonQuery();
    }

    /// <summary>The rows, each as <see cref="Line"/> gives it.</summary>
    public static List<string> Lines(this HsqlConnection connection, string sql, params SqlValue[] parameters)
    {
        using var command = connection.Command(sql, parameters);
        using var reader = command.ExecuteReader();
        return reader.Lines();
    }

    public static List<string> Lines(this HsqlDataReader reader)
    {
        List<string> lines = [];
        while (reader.Read())
        {
            lines.Add(Join(Enumerable.Range(0, reader.FieldCount).Select(i => reader.IsDBNull(i) ? null : reader.GetString(i))));
        }

        return lines;
    }

    public static string Line(IEnumerable<SqlValue> row) => Join(row.Select(value => value.IsNull ? null : value.ToString()));

    public static HsqlCommand Command(this HsqlConnection connection, string sql, params SqlValue[] parameters)
    {
        var command = new HsqlCommand(sql, connection);
        Array.ForEach(parameters, value => command.Parameters.Add(new HsqlParameter { Value = value }));
        return command;
    }

    private static string Join(IEnumerable<string?> values) =>
        $"({string.Join(", ", values.Select(text => text is null ? "NULL" : $"'{text}'"))})";
}
