using Hsql.Storage.Cached.Keys;
using Hsql.Storage.Cached.Pages;
using Hsql.Storage.Cached.Rows;
using Hsql.Storage.Cached.Trees;

namespace Hsql.Storage.Cached;

/// <summary>Fills an empty index from a table's rows in key order, which leaves its pages full.</summary>
internal static class IndexBuilder
{
    private const int MaxSortBytes = 16 << 20;

    /// <summary>If it fails, the index is empty again.</summary>
    public static void Build(Tree index, RowReader rows, TableSchema schema)
    {
        var (keys, cache) = (index.Keys!, index.Space.Cache);
        using var sorter = new EntrySorter(keys, (int)Math.Min((long)cache.Capacity * Page.Size, MaxSortBytes));
        var batch = new RowBatch(keys.Columns.Select(column => schema.Columns[column].Type.Kind));
        var (rowIds, row, space) = (new long[RowBatch.MaxRows], new SqlValue[schema.Columns.Count], new byte[Page.Size]);
        for (var next = 0L; next >= 0;)
        {
            next = rows.Scan(next, keys.Columns, [], rowIds, batch);
            for (var i = 0; i < batch.Count; i++)
            {
                for (var column = 0; column < keys.Columns.Length; column++)
                {
                    row[keys.Columns[column]] = batch.Columns[column][i];
                }

                sorter.Add(keys.Write(row, rowIds[i], space));
            }
        }

        try
        {
            sorter.Drain(entry =>
            {
                cache.EnsureWritable();
                index.Writer.Append(entry);
            });
        }
        catch
        {
            index.Clear();
            throw;
        }
    }
}
