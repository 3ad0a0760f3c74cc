using Hsql.Manager.Database;
using Hsql.Manager.Files;
using Hsql.Manager.Rows;
using Hsql.Manager.Schema;
using Microsoft.JSInterop;

namespace Hsql.Manager;

internal enum View
{
    Query,
    Data,
    Diagram,
    Import,
}

/// <summary>What one browser tab shows, and the actions that its parts share.</summary>
internal sealed class Workspace(Session session, SchemaBrowser schema, Downloads downloads, IJSRuntime browser)
{
    public event Action? Changed;

    public Session Session => session;

    public SchemaBrowser Schema => schema;

    public View View { get; private set; }

    public bool IsDark { get; private set; }

    /// <summary>The open table.</summary>
    public Grid? Data { get; private set; }

    public TableName? OpenTable => (Data?.Source as TableRows)?.Table.Name;

    /// <summary>The last error that had no better place.</summary>
    public string? Problem { get; private set; }

    public async Task Start()
    {
        IsDark = await browser.InvokeAsync<bool>("manager.isDark");
        await Try(schema.Refresh);
    }

    public async Task SwitchTheme()
    {
        IsDark = !IsDark;
        await browser.InvokeVoidAsync("manager.setDark", IsDark);
        Changed?.Invoke();
    }

    public async Task Show(View view)
    {
        View = view;
        Dismiss();
        await Try(ReloadData);
    }

    public void Dismiss()
    {
        Problem = null;
        Changed?.Invoke();
    }

    public Task Open(Table table) => Try(async () =>
    {
        Data = await session.Run(link => Browse(link, table));
        View = View.Data;
    });

    public Task Refresh() => Try(async () =>
    {
        await schema.Refresh();
        await ReloadData();
    });

    /// <summary>Runs a statement that ends a transaction, or changes how they end.</summary>
    public async Task Control(string sql)
    {
        if (await Try(link => link.Execute(sql)))
        {
            await Refresh();
        }
    }

    public Task<bool> Try(Func<Link, Task> work) => Try(() => Run(work));

    public Task Run(Func<Link, Task> work) => session.Run(async link =>
    {
        await work(link);
        return true;
    });

    /// <summary>Shows the error if there is one, and returns whether there was none.</summary>
    public async Task<bool> Try(Func<Task> work)
    {
        try
        {
            Problem = null;
            await work();
            return true;
        }
        catch (Exception error) when (Session.IsExpected(error) || error is JSDisconnectedException)
        {
            Problem = Session.Describe(error);
            return false;
        }
        finally
        {
            Changed?.Invoke();
        }
    }

    public async Task Download(string name, string extension, Func<Link, Stream, Task> write) => await browser.InvokeVoidAsync(
        "manager.download",
        downloads.Offer(name, extension, (stream, aborted) => Try(async link =>
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(link.Cancellation, aborted);
            await write(link with { Cancellation = either.Token }, stream);
        })));

    private static async Task<Grid> Browse(Link link, Table table)
    {
        var grid = new Grid(table.Name.ToString(), await TableRows.Open(link, table));
        await grid.Reload(link);
        return grid;
    }

    // The sorting, the filters and the page stay, unless the table's columns have changed.
    private async Task ReloadData()
    {
        if (View != View.Data || Data is not { Source: TableRows open } data)
        {
            return;
        }

        switch (schema.Catalog.Find(open.Table.Name))
        {
            case null:
                Data = null;
                break;
            case var table when table.Columns.SequenceEqual(open.Table.Columns):
                await Run(data.Reload);
                break;
            case var table:
                Data = await session.Run(link => Browse(link, table));
                break;
        }
    }
}
