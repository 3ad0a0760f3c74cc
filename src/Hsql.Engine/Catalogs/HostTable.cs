using Hsql.Planner.Catalog;
using Hsql.Storage;

namespace Hsql.Engine.Catalogs;

/// <summary>A read-only table that the application registered. No database stores it, and a stored table of its name hides it.</summary>
internal sealed class HostTable(string name, ITableSource rows) : IPlannerTable, IPlannerSource
{
    public string Schema => Catalogs.Schema.Public;

    public string Name => name;

    public ITableSource Rows => rows;

    public IReadOnlyList<IPlannerColumn> Columns { get; } = [.. rows.Columns.Select(column => new Column(column.Name, column.Type))];

    public IReadOnlyList<IPlannerIndex> Indexes => [];

    public long EstimatedRows => rows.EstimatedRows;

    public IPlannerSource Source => this;

    public string? Explain(ScanRequest request) => null;
}
