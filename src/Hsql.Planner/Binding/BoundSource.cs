using System.Collections.Immutable;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Rows, and the names by which expressions reach their columns.</summary>
internal sealed record BoundSource(PlanNode Plan, Scope Scope)
{
    public static BoundSource SingleRow => new(new ValuesNode([[]], []), Scope.Empty);

    public IEnumerable<string> Names => Scope.Columns.Select(column => column.Name);

    public static BoundSource Scan(IPlannerTable table, string? alias, bool withRowId)
    {
        var name = alias ?? table.Name;
        var columns = table.Columns
            .Select((column, ordinal) => new PlanColumn($"{name}.{column.Name}", column.Type) { Table = table, Ordinal = ordinal })
            .ToImmutableArray();
        var scope = new Scope([.. columns.Select(column =>
            new ScopeColumn(alias is null ? table.Schema : null, name, table.Columns[column.Ordinal].Name, new BoundColumn(column)))]);
        var rowId = new PlanColumn("row id", SqlType.BigInt) { Ordinal = PlanColumn.RowIdOrdinal };
        return new(new LogicalScan(table, withRowId ? columns.Add(rowId) : columns), scope);
    }

    /// <summary>The result of a query: one name for each column of the plan.</summary>
    public static BoundSource Named(PlanNode plan, IEnumerable<string> names, string? table = null, string? schema = null) =>
        new(plan, new Scope([.. plan.Columns.Zip(names, (column, name) => new ScopeColumn(schema, table, name, new BoundColumn(column)))]));

    /// <summary>The names of a column list, which must fit, or the source's own where the list is empty.</summary>
    public IEnumerable<string> NamedAs(SyntaxList<string> list, string table, SyntaxNode place) =>
        list.Count == 0 ? Names
        : list.Count == Plan.Columns.Length ? list
        : throw place.Error(SqlError.ColumnCountMismatch, $"{table} has {Plan.Columns.Length} column(s), but {list.Count} are named.");
}
