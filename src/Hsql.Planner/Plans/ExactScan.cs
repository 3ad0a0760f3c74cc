using Hsql.Planner.Expressions;

namespace Hsql.Planner.Plans;

/// <summary>What is left of a filter over a scan whose store applies the hints exactly.</summary>
/// <param name="Scan">The scan, without the columns that only the hints read.</param>
/// <param name="Condition">What its rows must still meet, if anything.</param>
public sealed record ExactScan(TableScanNode Scan, BoundExpression? Condition)
{
    /// <summary>Takes the hinted conditions out of a filter whose input is <paramref name="scan"/>.</summary>
    public static ExactScan Of(FilterNode filter, TableScanNode scan)
    {
        var rest = Conjuncts.Combine(Conjuncts.Split(filter.Condition).SelectMany(conjunct => Remainder(conjunct, scan)));
        HashSet<PlanColumn> read = [.. filter.Columns, .. rest?.GetColumns() ?? []];
        return new(scan with { Columns = [.. scan.Columns.Where(read.Contains)] }, rest);
    }

    // A scan drops a hint whose value fails. Evaluating the value in the condition's place raises that error for the same rows.
    private static BoundExpression[] Remainder(BoundExpression conjunct, TableScanNode scan) =>
        conjunct is BoundComparison test && (HintedValue(test, scan) ?? HintedValue(test.Mirror(), scan)) is { } value
            ? value.IsLeaf ? [] : [new BoundIsNull(IsNegated: true, [value])]
            : [conjunct];

    private static BoundExpression? HintedValue(BoundComparison test, TableScanNode scan) =>
        test.Operands is [BoundColumn { Column: var column }, var value] && scan.Columns.Contains(column)
        && (column.Type.Kind != SqlKind.Text || column.Type.Collation == test.Collation)
        && scan.Hints.Any(hint => hint.Ordinal == column.Ordinal && hint.Operator == test.Operator && hint.Value.IsSameAs(value))
            ? value
            : null;
}
