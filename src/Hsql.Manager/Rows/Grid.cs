using Hsql.Manager.Database;

namespace Hsql.Manager.Rows;

/// <summary>One page of a source's rows, which is all that is held of it. The total is null until it is known.</summary>
internal sealed record GridPage(Arrangement Arrangement, long Offset, SqlValue[][] Rows, bool HasMore, long? Total);

internal sealed class Grid(string name, RowSource source)
{
    public const int PageSize = 100;

    public string Name => name;

    public RowSource Source => source;

    public GridPage Page { get; private set; } = new(Arrangement.None, 0, [], HasMore: false, Total: null);

    /// <summary>Takes the rows from an offset on. One more than a page holds shows that another page follows.</summary>
    public void Show(Arrangement arrangement, long offset, List<SqlValue[]> rows, long? total) => Page = new(
        arrangement, offset, [.. rows.Take(PageSize)], rows.Count > PageSize, rows.Count > PageSize ? total : offset + rows.Count);

    public Task Arrange(Link link, Arrangement arrangement) => Load(link, arrangement, 0, null);

    public Task Reload(Link link) => Load(link, Page.Arrangement, Page.Offset, null);

    public Task GoTo(Link link, long offset) => Load(link, Page.Arrangement, Math.Max(offset, 0), Page.Total);

    public Task GoToEnd(Link link) => LoadLast(link, Page.Arrangement);

    private async Task LoadLast(Link link, Arrangement arrangement)
    {
        var total = await source.Count(link, arrangement);
        var offset = Math.Max(total - 1, 0) / PageSize * PageSize;
        Show(arrangement, offset, await source.Read(link, arrangement, offset, PageSize + 1).ToListAsync(), total);
    }

    private async Task Load(Link link, Arrangement arrangement, long offset, long? total)
    {
        var rows = await source.Read(link, arrangement, offset, PageSize + 1).ToListAsync();
        if (rows.Count == 0 && offset > 0)
        {
            await LoadLast(link, arrangement);
            return;
        }

        // Counting a query or a view may cost as much as reading all of it, so it waits until the user goes to the end.
        if (total is null && rows.Count > PageSize && source is TableRows { Table.IsView: false })
        {
            total = await source.Count(link, arrangement);
        }

        Show(arrangement, offset, rows, total);
    }
}
