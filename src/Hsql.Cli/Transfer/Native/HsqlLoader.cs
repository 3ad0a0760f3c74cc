using Hsql.Ado;
using Hsql.Cli.Transfer.Model;

namespace Hsql.Cli.Transfer.Native;

/// <summary>Inserts and counts a table's rows. Values pass as they are, with all their digits and nanoseconds.</summary>
internal static class HsqlLoader
{
    public static void Insert(HsqlDatabase database, Table table, IEnumerable<SqlValue[]> rows)
    {
        using var insert = new HsqlCommand(
            $"INSERT INTO {Trees.Quote(table.Name)} ({table.ColumnList}) VALUES ({string.Join(", ", table.Columns.Select(_ => "?"))})",
            database.Connection);
        HsqlParameter<SqlValue>[] parameters = [.. table.Columns.Select(_ => insert.Parameters.Add(new HsqlParameter<SqlValue>()))];
        foreach (var row in rows)
        {
            for (var i = 0; i < row.Length; i++)
            {
                parameters[i].TypedValue = row[i];
            }

            insert.ExecuteNonQuery();
        }
    }

    public static long Count(HsqlDatabase database, Table table) =>
        database.Session.Count($"SELECT COUNT(*) FROM {Trees.Quote(table.Name)}");
}
