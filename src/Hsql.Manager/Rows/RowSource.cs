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

    protected static string Window(long offset, int? limit) => limit is null ? "" : $" LIMIT {limit} OFFSET {offset}";

    protected static async Task<long> Count(Link link, string from, (string Sql, List<SqlValue> Values) where) =>
        (await link.List($"SELECT COUNT(*) FROM {from}{where.Sql}", where.Values))[0][0].AsInt64;

    protected static IAsyncEnumerable<SqlValue[]> Cut(IAsyncEnumerable<SqlValue[]> rows, long offset, int? limit) =>
        limit is { } count ? rows.Skip(int.CreateSaturating(offset)).Take(count) : rows;
}

/// <summary>A table or a view, read afresh for each page.</summary>
internal sealed class TableRows(Table table, IReadOnlyList<DbColumn> columns) : RowSource(columns)
{
    public Table Table => table;

    public string[] Names { get; } = [.. columns.Select(column => Link.Quote(column.ColumnName))];

    public int[] Key { get; } = [.. Enumerable.Range(0, columns.Count).Where(i => !table.IsView && columns[i].IsKey == true)];

    public static Task<TableRows> Open(Link link, Table table) => link.Read(
        $"SELECT * FROM {table.Name.Sql} WHERE 1 = 0", [], reader => Task.FromResult(new TableRows(table, reader.GetColumnSchema())));

    // The key breaks ties, so that no row is on two pages.
    public override IAsyncEnumerable<SqlValue[]> Read(Link link, Arrangement arrangement, long offset = 0, int? limit = null)
    {
        var (where, values) = arrangement.Where(Names, Columns);
        var order = arrangement.OrderBy(Names, Key);
        return link.Stream($"SELECT {string.Join(", ", Names)} FROM {table.Name.Sql}{where}{order}{Window(offset, limit)}", values);
    }

    public override Task<long> Count(Link link, Arrangement arrangement) => Count(link, table.Name.Sql, arrangement.Where(Names, Columns));
}

/// <summary>A query, run again for each page.</summary>
internal sealed class QueryRows(string sql, IReadOnlyList<DbColumn> columns) : RowSource(columns)
{
    // The query's own names may repeat.
    private readonly string[] _names = [.. columns.Select((_, i) => $"C{i}")];

    private string From => $"({sql}) AS R ({string.Join(", ", _names)})";

    public override IAsyncEnumerable<SqlValue[]> Read(Link link, Arrangement arrangement, long offset = 0, int? limit = null)
    {
        var (where, values) = arrangement.Where(_names, Columns);
        if (where == "" && arrangement.SortColumn is null)
        {
            // Only the query as written is sure to keep its order.
            return Cut(link.Stream(sql), offset, limit);
        }

        return link.Stream($"SELECT * FROM {From}{where}{arrangement.OrderBy(_names, [])}{Window(offset, limit)}", values);
    }

    public override Task<long> Count(Link link, Arrangement arrangement) => Count(link, From, arrangement.Where(_names, Columns));
}

/// <summary>The result of a statement that must not run twice. It cannot be sorted or filtered.</summary>
internal sealed class HeldRows(List<SqlValue[]> rows, IReadOnlyList<DbColumn> columns) : RowSource(columns)
{
    public const int Most = 10_000;

    public override IAsyncEnumerable<SqlValue[]> Read(Link link, Arrangement arrangement, long offset = 0, int? limit = null) =>
        Cut(rows.ToAsyncEnumerable(), offset, limit);

    public override Task<long> Count(Link link, Arrangement arrangement) => Task.FromResult<long>(rows.Count);
}
