using System.Data;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>Runs a query of the provider's own, in whatever transaction the session is in, and regardless of SET MAXROWS.</summary>
internal static class MetadataQuery
{
    public static DataTable Run(ISession session, string sql, IEnumerable<string> parameters)
    {
        var maxRows = session.MaxRows;
        session.MaxRows = 0;
        try
        {
            var command = session.CreateCommand(sql);
            command.MoveNext();
            foreach (var (index, value) in parameters.Index())
            {
                command.SetParameter(index, SqlValue.From(value));
            }

            return Load(command.Execute(new Interrupt(), async: false).Completed().Rows!);
        }
        finally
        {
            session.MaxRows = maxRows;
        }
    }

    private static DataTable Load(IResultRows result)
    {
        try
        {
            SchemaField<SqlValue[]>[] fields = [.. result.Columns.Select((column, i) =>
                new SchemaField<SqlValue[]>(column.Name, ClrValues.TypeOf(column.Type.Kind), row => ClrValues.ToObject(row[i])))];
            return fields.ToTable(RowsOf(result));
        }
        finally
        {
            result.Close();
        }
    }

    private static IEnumerable<SqlValue[]> RowsOf(IResultRows result)
    {
        while (result.Next() is { } batch)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                yield return [.. batch.Columns.Select(column => column[row])];
            }
        }
    }
}
