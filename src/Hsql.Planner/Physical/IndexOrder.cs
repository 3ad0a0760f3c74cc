using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Planner.Statistics;

namespace Hsql.Planner.Physical;

/// <summary>Spares a sort by reading an index in the wanted order.</summary>
internal static class IndexOrder
{
    /// <summary>The same rows in the order of the keys, or null where no index gives it.</summary>
    /// <param name="node">A physical plan.</param>
    /// <param name="keys">The order.</param>
    /// <param name="stopsEarly">Whether few rows will be read. Otherwise scanning and sorting beats reading a whole index.</param>
    /// <param name="wanted">How many. A filter must find them after a small part of the index.</param>
    public static PlanNode? TryProvide(
        PlanNode node, ImmutableArray<SortKey> keys, bool stopsEarly, double wanted = double.PositiveInfinity)
    {
        StackGuard.Check();
        PlanNode? Over(PlanNode? input) => input is null ? null : node with { Inputs = [input] };
        return node switch
        {
            ProjectNode project =>
                BeforeProjection(project, keys) is { } inner ? Over(TryProvide(node.Inputs[0], inner, stopsEarly, wanted)) : null,
            FilterNode => Over(TryProvide(node.Inputs[0], keys, stopsEarly && FindsSoon(node, wanted))),
            IndexSeekNode seek => Ordered(seek, keys),
            TableScanNode scan when stopsEarly => scan.Table.Indexes
                .Select(index => Ordered(new IndexSeekNode(scan.Table, index, scan.Columns) { EstimatedRows = scan.EstimatedRows }, keys))
                .FirstOrDefault(seek => seek is not null),
            _ => null,
        };
    }

    public static ImmutableArray<SortKey>? BeforeProjection(ProjectNode project, ImmutableArray<SortKey> keys)
    {
        var definitions = project.Definitions;
        return keys.All(key => definitions.GetValueOrDefault(key.Column) is BoundColumn)
            ? [.. keys.Select(key => key with { Column = ((BoundColumn)definitions[key.Column]).Column })]
            : null;
    }

    private static bool FindsSoon(PlanNode filter, double wanted)
    {
        // The matching rows may lie unevenly along the index.
        const double Caution = 4;
        return filter.Inputs[0] is TableScanNode { Table: { EstimatedRows: > Evidence.SmallTable } table }
            && wanted / filter.EstimatedRows * CostModel.FetchedRow(table, isClustered: false) * Caution < CostModel.ScannedRow(table);
    }

    private static IndexSeekNode? Ordered(IndexSeekNode seek, ImmutableArray<SortKey> keys)
    {
        if (!keys.All(key => seek.Columns.Contains(key.Column)))
        {
            return null;
        }

        var constant = seek.Index.Columns.Take(seek.Prefix.Length);
        var varying = keys.Where(key => !constant.Contains(key.Column.Ordinal)).ToList();
        var isDescending = varying is [{ IsDescending: true }, ..];
        var following = seek.Index.Columns.Skip(seek.Prefix.Length).Take(varying.Count);
        var matches = varying.Select(key => key.Column.Ordinal).SequenceEqual(following)
            && varying.TrueForAll(key => key.IsDescending == isDescending
                && (key.NullsFirst != isDescending || !seek.Table.Columns[key.Column.Ordinal].IsNullable));
        return matches ? seek with { IsDescending = isDescending } : null;
    }
}
