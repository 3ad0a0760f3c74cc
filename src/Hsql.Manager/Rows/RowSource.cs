using System.Data.Common;
using Hsql.Manager.Database;
using Hsql.Manager.Schema;

namespace Hsql.Manager.Rows;

/// <summary>The rows behind a grid.</summary>
internal abstract class RowSource(IReadOnlyList<DbColumn> columns)
{
    public IReadOnlyList<DbColumn> Columns => columns;

    public abstract IAsyncEnumerable<SqlValue[]> Read(Link link, Arrangement arrangement, long offset = 0, int? limit = null);

    public abstract Task<long> Count(Link link, Arrangement arrangement);

    // HSQLDB 1.8's servers take a limit at the end only after ORDER BY.
    protected static string Select(long offset, int? limit) => limit is null ? "SELECT" : $"SELECT LIMIT {offset} {limit}";

    protected static async Task<long> Count(Link link, string from, (string Sql, List<SqlValue> Values) where) =>
        (await link.List($"SELECT COUNT(*) FROM {from}{where.Sql}", where.Values))[0][0].AsInt64;

    protected static IAsyncEnumerable<SqlValue[]> Cut(IAsyncEnumerable<SqlValue[]> rows, long offset, int? limit) =>
        limit is { } count ? rows.Skip(int.CreateSaturating(offset)).Take(count) : rows;
}

/// <summary>A table or a view, read afresh for each page.</summary>
internal sealed class TableRows(Table table, IReadOnlyList<DbColumn> columns) : RowSource(columns)
{
    public Table Table => table;

    public string[] Names { get; } = [.. columns.Select(column => SqlText.Delimit(column.ColumnName))];

    public int[] Key { get; } = [.. table.Key.Select(name => columns.Select(column => column.ColumnName).ToList().IndexOf(name))];

    public static async Task<TableRows> Open(Link link, Table table)
    {
        var columns = await link.Read($"SELECT * FROM {table.Name.Sql} WHERE 1 = 0", [], read => Task.FromResult(read.GetColumnSchema()));
        return columns.Select(column => column.ColumnName).SequenceEqual(table.Columns.Select(column => column.Name)) || table.IsView
            ? new(table, columns)
            : throw new RefusedException($"The columns of {table.Name} have changed. Refresh the schema.");
    }

    public override IAsyncEnumerable<SqlValue[]> Read(Link link, Arrangement arrangement, long offset = 0, int? limit = null)
    {
        var (where, values) = arrangement.Where(Names, Columns);
        var order = arrangement.OrderBy(Names, Columns, Key);
        return link.Stream($"{Select(offset, limit)} {string.Join(", ", Names)} FROM {table.Name.Sql}{where}{order}", values);
    }

    public override Task<long> Count(Link link, Arrangement arrangement) => Count(link, table.Name.Sql, arrangement.Where(Names, Columns));
}

/// <summary>A query, run again for each page.</summary>
internal sealed class QueryRows(string sql, IReadOnlyList<DbColumn> columns) : RowSource(columns)
{
    // Columns are renamed only where their names repeat or are missing, since HSQLDB 1.8 cannot rename those of a *.
    private readonly bool _renames = columns.Select(column => column.ColumnName).Except([""]).Count() < columns.Count;

    private string[] Names => [.. Columns.Select((column, i) => _renames ? $"C{i}" : SqlText.Delimit(column.ColumnName))];

    private string From => _renames ? $"({sql}) AS R ({string.Join(", ", Names)})" : $"({sql}) AS R";

    public override IAsyncEnumerable<SqlValue[]> Read(Link link, Arrangement arrangement, long offset = 0, int? limit = null)
    {
        var (where, values) = arrangement.Where(Names, Columns);
        if (where == "" && arrangement.SortColumn is null)
        {
            // Only the query as written is sure to keep its order.
            return Cut(link.Stream(sql), offset, limit);
        }

        return link.Stream($"{Select(offset, limit)} * FROM {From}{where}{arrangement.OrderBy(Names, Columns, [])}", values);
    }

    public override Task<long> Count(Link link, Arrangement arrangement) => Count(link, From, arrangement.Where(Names, Columns));
}

/// <summary>The result of a statement that must not run twice. It cannot be sorted or filtered.</summary>
internal sealed class HeldRows(List<SqlValue[]> rows, IReadOnlyList<DbColumn> columns) : RowSource(columns)
{
    public const int Most = 10_000;

    public override IAsyncEnumerable<SqlValue[]> Read(Link link, Arrangement arrangement, long offset = 0, int? limit = null) =>
        Cut(rows.ToAsyncEnumerable(), offset, limit);

    public override Task<long> Count(Link link, Arrangement arrangement) => Task.FromResult<long>(rows.Count);
}
