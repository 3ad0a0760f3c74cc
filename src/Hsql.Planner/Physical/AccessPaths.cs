using System.Collections.Immutable;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Storage;

namespace Hsql.Planner.Physical;

/// <summary>The ways to read the rows of one table that meet some conditions.</summary>
internal sealed class AccessPaths
{
    private readonly LogicalScan _scan;
    private readonly List<BoundExpression> _conjuncts;
    private readonly HashSet<PlanColumn> _columns;
    private readonly List<Restriction> _restrictions;

    /// <summary>Columns of other tables in the conditions are taken to hold still while this one is read.</summary>
    public AccessPaths(LogicalScan scan, List<BoundExpression> conjuncts)
    {
        (_scan, _conjuncts, _columns) = (scan, conjuncts, [.. scan.Columns]);
        _restrictions = [.. conjuncts.Select(AsRestriction).OfType<Restriction>()];
    }

    public Estimate Scan()
    {
        // A hint is evaluated before any row is read, so it must be something that cannot fail.
        var offered = _restrictions.FindAll(restriction => Array.TrueForAll(restriction.Values, value => value.IsLeaf));
        ImmutableArray<ScanHint> hints = [.. offered
            .Where(restriction => restriction.Operator is not null)
            .Select(restriction => new ScanHint(restriction.Ordinal, restriction.Operator!.Value, restriction.Values[0]))];
        var rows = CostModel.Rows(_scan.Table);
        return _scan.Table.Source is null
            ? new Estimate(new TableScanNode(_scan.Table, hints, _scan.Columns), rows, rows).Where(_conjuncts)
            : new Estimate(Request(offered, hints), rows, rows * CostModel.RequestedRow).Where(_conjuncts);
    }

    /// <summary>The cheapest seek, or null where no index applies.</summary>
    public Estimate? Seek()
    {
        var best = _scan.Table.Indexes.Select(Seek).OfType<Estimate>().MinBy(estimate => estimate.Cost);
        if (best is null || _scan.Table.Source is null)
        {
            return best;
        }

        // A source picks its own index, provided that it hears of the conditions.
        return _restrictions.TrueForAll(restriction => Array.TrueForAll(restriction.Values, value => value.IsLeaf))
            ? Scan() with { Rows = best.Rows, Cost = CostModel.Request + (best.Cost * CostModel.RequestedRow) }
            : null;
    }

    // A DATE column that meets a TIMESTAMP, as it does any DateTime parameter, is sought by day. The exact test stays in the filter.
    private static BoundComparison? OnWholeDays(BoundComparison test)
    {
        if (test.Operator == ComparisonOperator.NotEqual
            || test.Operands[0] is not BoundCast { Type.Kind: SqlKind.Timestamp, Operands: [BoundColumn { Type.Kind: SqlKind.Date } day] })
        {
            return null;
        }

        var inclusive = test.Operator == ComparisonOperator.Less ? ComparisonOperator.LessOrEqual : test.Operator;
        return new BoundComparison(inclusive, test.Collation, [day, test.Operands[1].To(SqlType.Date)]);
    }

    private SourceScanNode Request(List<Restriction> offered, ImmutableArray<ScanHint> hints)
    {
        ImmutableArray<NullFilter> nulls = [.. _conjuncts.OfType<BoundIsNull>()
            .Where(test => test.Operands is [BoundColumn operand] && _columns.Contains(operand.Column))
            .Select(test => new NullFilter(((BoundColumn)test.Operands[0]).Column.Ordinal, !test.IsNegated))];
        var exact = offered.Count(restriction => _conjuncts.Contains(restriction.Source, ReferenceEqualityComparer.Instance));
        return new SourceScanNode(_scan.Table, _scan.Columns)
        {
            Hints = hints,
            Lists = [.. offered.Where(list => list.Operator is null).Select(list => new ListHint(list.Ordinal, [.. list.Values]))],
            Nulls = nulls,
            HasAllConditions = exact + nulls.Length == _conjuncts.Count,
        };
    }

    private Estimate? Seek(IPlannerIndex index)
    {
        List<BoundExpression> used = [];
        Restriction? Use(int ordinal, params ComparisonOperator?[] operators)
        {
            var found = _restrictions.Find(restriction => restriction.Ordinal == ordinal && operators.Contains(restriction.Operator));
            used.AddRange(found is null ? [] : [found.Source]);
            return found;
        }

        var seek = new IndexSeekNode(_scan.Table, index, _scan.Columns);
        foreach (var ordinal in index.Columns)
        {
            if (Use(ordinal, ComparisonOperator.Equal) is { } equality)
            {
                seek = seek with { Prefix = seek.Prefix.Add(equality.Values[0]) };
                continue;
            }

            seek = Use(ordinal, [null]) is { } list ? seek with { List = [.. list.Values] } : seek with
            {
                Low = Use(ordinal, ComparisonOperator.Greater, ComparisonOperator.GreaterOrEqual)?.AsBound(),
                High = Use(ordinal, ComparisonOperator.Less, ComparisonOperator.LessOrEqual)?.AsBound(),
            };
            break;
        }

        if (used.Count == 0)
        {
            return null;
        }

        var seeks = Math.Max(1, seek.List.Length);
        var isWholeKey = index.IsUnique && seek.Prefix.Length + Math.Sign(seek.List.Length) == index.Columns.Count;
        var rows = isWholeKey ? seeks : 0.5 + CostModel.Clamp(CostModel.Rows(_scan.Table) * CostModel.Selectivity(used));
        return new Estimate(seek, rows, (seeks * CostModel.Seek) + (rows * CostModel.FetchedRow))
            .Where([.. _conjuncts.Except<BoundExpression>(used, ReferenceEqualityComparer.Instance)]);
    }

    private Restriction? AsRestriction(BoundExpression condition) => condition switch
    {
        BoundComparison test => Restrict(test, test) ?? Restrict(test, test.Mirror()),
        BoundInList list => Restrict(list, list, null, list.ComparedAs.Collation),
        _ => null,
    };

    private Restriction? Restrict(BoundComparison source, BoundComparison test) => OnWholeDays(test) is { } implied
        ? Restrict(implied, implied, implied.Operator, test.Collation)
        : Restrict(source, test, test.Operator, test.Collation);

    private Restriction? Restrict(BoundExpression source, BoundExpression test, ComparisonOperator? op, Collation collation)
    {
        if (test.Operands[0] is not BoundColumn { Column: var column } || !_columns.Contains(column)
            || (column.Type.Kind == SqlKind.Text && column.Type.Collation != collation))
        {
            return null;
        }

        BoundExpression[] values = [.. test.Operands[1..]];
        var holdsStill = values.All(
            value => value is BoundConstant or BoundParameter || !(value.IsVolatile || _columns.Overlaps(value.GetColumns())));
        return holdsStill ? new Restriction(source, column.Ordinal, op, values) : null;
    }

    /// <summary>A condition in the form <c>column operator value</c>, or without an operator <c>column IN (values)</c>.</summary>
    private sealed record Restriction(BoundExpression Source, int Ordinal, ComparisonOperator? Operator, BoundExpression[] Values)
    {
        public SeekBound AsBound() => new(Values[0], Operator is ComparisonOperator.Less or ComparisonOperator.Greater);
    }
}
