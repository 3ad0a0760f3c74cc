using System.Data.Common;

namespace Hsql.Bench;

internal static class Commands
{
    public static DbCommand Command(this DbConnection connection, string sql)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        return command;
    }

    public static void Execute(this DbConnection connection, string sql)
    {
        using var command = connection.Command(sql);
        command.ExecuteNonQuery();
    }

    /// <summary>Adds up a number from each row, so that the result does not depend on the rows' order.</summary>
    public static long Sum(this DbCommand command, Func<DbDataReader, long> ofRow)
    {
        using var reader = command.ExecuteReader();
        var sum = 0L;
        while (reader.Read())
        {
            sum += ofRow(reader);
        }

        return sum;
    }

    public static long Sum(this DbConnection connection, string sql, Func<DbDataReader, long> ofRow)
    {
        using var command = connection.Command(sql);
        return command.Sum(ofRow);
    }
}
