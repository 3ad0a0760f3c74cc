using System.Data;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>Runs a query of the provider's own, in whatever transaction the session is in, and regardless of SET MAXROWS.</summary>
internal static class MetadataQuery
{
    public static async ValueTask<DataTable> Run(ISession session, string sql, IEnumerable<string> parameters, bool async)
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

            var result = await command.Execute(new Interrupt(), async).ConfigureAwait(false);
            return await Load(result.Rows ?? throw SqlError.General.With("A query gave no result."), async).ConfigureAwait(false);
        }
        finally
        {
            session.MaxRows = maxRows;
        }
    }

    private static async ValueTask<DataTable> Load(IResultRows result, bool async)
    {
        try
        {
            SchemaField<SqlValue[]>[] fields = [.. result.Columns.Select((column, i) =>
                new SchemaField<SqlValue[]>(column.Name, ClrValues.TypeOf(column.Type.Kind), row => ClrValues.ToObject(row[i])))];
            List<SqlValue[]> rows = [];
            while ((async ? await result.NextAsync().ConfigureAwait(false) : result.Next()) is { } batch)
            {
                for (var row = 0; row < batch.Count; row++)
                {
                    rows.Add([.. batch.Columns.Select(column => column[row])]);
                }
            }

            return fields.ToTable(rows);
        }
        finally
        {
            result.Close();
        }
    }
}
