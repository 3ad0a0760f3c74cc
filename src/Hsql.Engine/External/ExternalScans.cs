using Hsql.Engine.Catalogs;
using Hsql.Engine.Statements;
using Hsql.Storage;

namespace Hsql.Engine.External;

/// <summary>Reads tables in external stores, within the statement's transaction.</summary>
internal static class ExternalScans
{
    public static IEnumerable<RowBatch> Read(StatementContext context, Table table, ScanRequest request)
    {
        var branch = context.External.In(table.External!.Store);
        using var batches = branch.Read(context.Interrupt, remote => remote.Scan(table.External.Table, request).GetEnumerator());
        while (branch.Read(context.Interrupt, _ => batches.MoveNext()))
        {
            yield return batches.Current;
        }
    }

    /// <summary>Locks the rows that a statement may change. A last vector has their ids.</summary>
    public static IEnumerable<RowBatch> Lock(StatementContext context, Table table, ScanRequest request)
    {
        var rows = context.External.RowsOf(table);
        var batch = new RowBatch(request.Columns.Select(column => table.Rows.Kinds[column]).Append(SqlKind.BigInt));
        foreach (var rowIds in rows.Lock(context.Interrupt, request, exclusive: true).Chunk(RowBatch.MaxRows))
        {
            batch.Reset(rowIds.Length);
            rowIds.CopyTo(batch.Columns[^1].Bits);
            for (var i = 0; i < request.Columns.Count; i++)
            {
                for (var row = 0; row < rowIds.Length; row++)
                {
                    batch.Columns[i][row] = rows[rowIds[row]][request.Columns[i]];
                }
            }

            yield return batch;
        }
    }

    /// <summary>Every row, each in the same array. They have no ids.</summary>
    public static IEnumerable<(long RowId, SqlValue[] Values)> ReadAll(StatementContext context, Table table)
    {
        var values = new SqlValue[table.Columns.Length];
        foreach (var batch in Read(context, table, new ScanRequest(table.Rows.AllColumns)))
        {
            for (var row = 0; row < batch.Count; row++)
            {
                for (var column = 0; column < values.Length; column++)
                {
                    values[column] = batch.Columns[column][row];
                }

                yield return (0, values);
            }
        }
    }
}
