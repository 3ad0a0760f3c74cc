using System.Collections.Concurrent;
using Hsql.Ado;
using Hsql.Manager.Database;

namespace Hsql.Manager.Schema;

/// <summary>The state of the schema tree. It lists, and counts the rows of, only as many tables as are asked for.</summary>
internal sealed class SchemaBrowser(HsqlDataSource source, Session session) : IDisposable
{
    private const int Step = 100;

    private readonly ConcurrentDictionary<TableName, long> _counts = new();
    private CancellationTokenSource? _counting;

    public event Action? Changed;

    public Catalog Catalog { get; private set; } = new([], [], []);

    public string Search { get; private set; } = "";

    /// <summary>The most entries that a section lists.</summary>
    public int Limit { get; private set; } = Step;

    public IEnumerable<Table> Found => Catalog.Tables.Where(table => Matches(table.Name.ToString()));

    public bool Matches(string name) => name.Contains(Search, StringComparison.OrdinalIgnoreCase);

    public long? CountOf(Table table) => _counts.TryGetValue(table.Name, out var count) ? count : null;

    public async Task Refresh()
    {
        Catalog = await session.Run(CatalogReader.Read);
        Recount();
    }

    public void Find(string search)
    {
        (Search, Limit) = (search.Trim(), Step);
        Recount();
    }

    public void ShowMore()
    {
        Limit += Step;
        Recount();
    }

    /// <summary>Counts committed rows on a connection of its own, so that a large table never delays the user's statements.</summary>
    public void Recount()
    {
        Dispose();
        var cancellation = (_counting = new()).Token;
        Table[] tables = [.. Found.Where(table => !table.IsView).Take(Limit).Where(table => !table.IsTemporary)];
        _ = Task.Run(() => Count(tables, cancellation), cancellation);
        Changed?.Invoke();
    }

    public void Dispose()
    {
        _counting?.Cancel();
        _counting?.Dispose();
        _counting = null;
    }

    private async Task Count(Table[] tables, CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        foreach (var batch in tables.Chunk(10))
        {
            foreach (var table in batch)
            {
                try
                {
                    var rows = await new Link(connection, cancellation).List($"SELECT COUNT(*) FROM {table.Name.Sql}");
                    _counts[table.Name] = rows[0][0].AsInt64;
                }
                catch (HsqlException)
                {
                    // The user may not read it, or it is not committed yet. Opening the table gives the reason.
                    _counts.TryRemove(table.Name, out _);
                }
            }

            Changed?.Invoke();
        }
    }
}
