using System.Collections.Immutable;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Planner.Statistics;
using Hsql.Storage;

namespace Hsql.Planner.Physical;

/// <summary>The ways to read the rows of one table that meet some conditions.</summary>
internal sealed class AccessPaths
{
    private readonly LogicalScan _scan;
    private readonly List<BoundExpression> _conjuncts;
    private readonly HashSet<PlanColumn> _columns;
    private readonly List<Restriction> _restrictions;
    private readonly Evidence _evidence;

    /// <summary>Columns of other tables in the conditions are taken to hold still while this one is read.</summary>
    public AccessPaths(LogicalScan scan, List<BoundExpression> conjuncts, Evidence evidence)
    {
        (_scan, _conjuncts, _columns, _evidence) = (scan, conjuncts, [.. scan.Columns], evidence);
        _restrictions = [.. conjuncts.Select(AsRestriction).OfType<Restriction>()];
    }

    public Estimate Scan()
    {
        // A hint is evaluated before any row is read. A source's must be something that cannot fail; a table's scan drops one that does.
        var offered = _restrictions.FindAll(restriction => Array.TrueForAll(
            restriction.Values, value => value.IsLeaf || (_scan.Table.Source is null && value.Walk().All(IsCheapToOffer))));
        ImmutableArray<ScanHint> hints = [.. offered
            .Where(restriction => restriction.Operator is not null)
            .Select(restriction => new ScanHint(restriction.Ordinal, restriction.Operator!.Value, restriction.Values[0]))];
        var rows = _evidence.Rows(_scan.Table);
        return _scan.Table.Source is null
            ? Skipping(new Estimate(new TableScanNode(_scan.Table, hints, _scan.Columns), rows, 0).Where(_conjuncts, _evidence), offered)
            : new Estimate(Request(offered, hints), rows, rows * CostModel.RequestedRow).Where(_conjuncts, _evidence);
    }

    /// <summary>The cheapest seek, or null where no index applies or a scan is known to be cheaper.</summary>
    /// <remarks>On a guess the seek wins: at worst it is a few times slower than a scan, and at best thousands of times faster.</remarks>
    public Estimate? SeekIfCheaper()
    {
        if (Cheapest() is not var (best, isMeasured))
        {
            return null;
        }

        return isMeasured && Scan().Cost < best.Cost ? null : Offer(best);
    }

    /// <summary>The cheapest seek, or null where no index applies.</summary>
    public Estimate? Seek() => Offer(Cheapest()?.Plan);

    // A subquery that reads nothing outer runs once, for the hint and the filter together.
    private static bool IsCheapToOffer(BoundExpression part) =>
        part is not BoundSubquery || (part is BoundScalarSubquery { Operands.IsEmpty: true } && part.IsTotal());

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

    // A store that knows the bounds of its blocks reads only the matching stretch of a column that is stored in order.
    private Estimate Skipping(Estimate scan, List<Restriction> offered)
    {
        var table = _scan.Table;
        var sorted = offered.Where(restriction => table is { EstimatedRows: > Evidence.SmallTable, Statistics.SkipsBlocks: true }
            && restriction.Operator is not (null or ComparisonOperator.NotEqual) && Peek.IsPossible(restriction.Values[0])
            && table.Columns[restriction.Ordinal].Type.Kind.UsesBits() && _evidence.Of(table, restriction.Ordinal) is { IsSorted: true });
        var (rows, share) = (_evidence.Rows(table), _evidence.Share(sorted.Select(restriction => restriction.Source)));
        var read = Math.Min(rows, (rows * (share + CostModel.SkippedRow)) + RowBatch.MaxRows);
        return scan with { Cost = (scan.Cost * read / rows) + (read * CostModel.ScannedRow(table)) };
    }

    private Estimate? Offer(Estimate? seek)
    {
        if (seek is null || _scan.Table.Source is null)
        {
            return seek;
        }

        // A source picks its own index, provided that it hears of the conditions.
        return _restrictions.TrueForAll(restriction => Array.TrueForAll(restriction.Values, value => value.IsLeaf))
            ? new Estimate(Scan().Node, seek.Rows, CostModel.Request + (seek.Cost * CostModel.RequestedRow))
            : null;
    }

    // A unique key settles the matter, and so does an index that has few entries for the values. Only then is the table sampled.
    private (Estimate Plan, bool IsMeasured)? Cheapest()
    {
        var candidates = _scan.Table.Indexes.Select(Match).OfType<Candidate>().ToList();
        var isSettled = candidates.Exists(candidate => candidate.Rows <= Evidence.FewRows);
        for (var i = 0; i < candidates.Count && !isSettled; i++)
        {
            if (candidates[i].Rows is null && _evidence.CountFew(candidates[i].Seek) is { } count)
            {
                (candidates[i], isSettled) = (candidates[i] with { Rows = Math.Max(1, count) }, true);
            }
        }

        // A lone seek for values that only a run will tell is taken whatever it finds.
        var isForced = candidates is [var only]
            && only.Seek.GetExpressions().All(value => !Peek.IsPossible(value) && !value.GetColumns().Any());
        var evidence = isSettled ? _evidence.Guesses : isForced ? _evidence.Rough : _evidence;
        var (best, plan) = candidates.Select(candidate => (candidate, Plan: Cost(candidate, evidence)))
            .DefaultIfEmpty()
            .MinBy(choice => choice.Plan?.Cost ?? 0);
        if (plan is null)
        {
            return null;
        }

        evidence.NoteChoice();
        return (plan, _scan.Table.EstimatedRows > Evidence.SmallTable && plan.Cost > Evidence.SmallTable && best.Seek.Pattern.Length < 2
            && best.Seek.GetExpressions().All(Peek.IsPossible) && evidence.Of(_scan.Table, best.Seek.Index.Columns[0]) is not null);
    }

    private Estimate Cost(Candidate candidate, Evidence evidence)
    {
        var (seek, table) = (candidate.Seek, _scan.Table);
        var rows = candidate.Rows ?? 0.5 + CostModel.Clamp(evidence.Rows(table) * evidence.Share(candidate.Used));
        var isClustered = evidence.Of(table, seek.Index.Columns[0]) is { IsClustered: true };
        var cost = (Math.Max(1, seek.List.Length) * CostModel.Seek(table)) + (rows * CostModel.FetchedRow(table, isClustered));
        List<BoundExpression> rest = [.. _conjuncts.Except<BoundExpression>(candidate.Used, ReferenceEqualityComparer.Instance)];

        // A pattern says more than its prefix, so it is tested again, first.
        var found = new Estimate(seek, rows, cost);
        return candidate.Used.Find(used => used is BoundLike) is { } like
            ? new(found.Node.Where([like, .. rest]), found.Where(rest, evidence).Rows, cost + rows)
            : found.Where(rest, evidence);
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

    private Candidate? Match(IPlannerIndex index)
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

            if (TestOf<BoundIsNull>(ordinal, test => !test.IsNegated) is { } isNull)
            {
                used.Add(isNull);
                var key = BoundConstant.NullOf(isNull.Operands[0].Type);
                seek = seek with { Prefix = seek.Prefix.Add(key), NullKeys = seek.NullKeys.Add(seek.Prefix.Length) };
                continue;
            }

            seek = Use(ordinal, [null]) is { } list ? seek with { List = [.. list.Values] } : seek with
            {
                Low = Use(ordinal, ComparisonOperator.Greater, ComparisonOperator.GreaterOrEqual)?.AsBound(),
                High = Use(ordinal, ComparisonOperator.Less, ComparisonOperator.LessOrEqual)?.AsBound(),
            };
            if (seek is { List: [], Low: null, High: null } && TestOf<BoundLike>(ordinal, HasPrefix) is { } like)
            {
                used.Add(like);
                seek = seek with { Pattern = like.Operands[1..] };
            }

            seek = seek with { Low = WithNext(seek, seek.Low, isLow: true), High = WithNext(seek, seek.High, isLow: false) };
            break;
        }

        if (used.Count == 0)
        {
            return null;
        }

        return new Candidate(seek, used, seek.IsWholeKey ? Math.Max(1, seek.List.Length) : null);
    }

    // A small table is quickly scanned, and keeps its order that way.
    private T? TestOf<T>(int ordinal, Predicate<T> serves)
        where T : BoundExpression => _scan.Table is { Source: null, EstimatedRows: > Evidence.SmallTable }
        ? _conjuncts.OfType<T>().FirstOrDefault(test =>
            test.Operands[0] is BoundColumn { Column: var own } && own.Ordinal == ordinal && _columns.Contains(own) && serves(test))
        : null;

    private bool HasPrefix(BoundLike like) => like.Collation == like.Operands[0].Type.Collation && _evidence.HasPrefix(like);

    // (a, b) > (x, y) is bound as a >= x AND (a > x OR b > y), so the seek can start at (x, y) and not at the first x.
    private SeekBound? WithNext(IndexSeekNode seek, SeekBound? bound, bool isLow)
    {
        var columns = seek.Index.Columns.Skip(seek.Prefix.Length).Take(2).ToList();
        if (bound is not { IsExclusive: false } || columns.Count < 2)
        {
            return bound;
        }

        var strict = isLow ? ComparisonOperator.Greater : ComparisonOperator.Less;
        var next = _conjuncts.OfType<BoundJunction>()
            .Where(choice => choice is { IsAnd: false, Operands: [var first, _] } && AsRestriction(first) is { } past
                && past.Ordinal == columns[0] && past.Operator == strict && past.Values[0].IsSameAs(bound.Value))
            .SelectMany(choice => Conjuncts.Split(choice.Operands[1]).Select(AsRestriction))
            .FirstOrDefault(tie => tie?.Ordinal == columns[1] && (tie.Operator == strict || tie.Operator == strict.Mirror().Negate())
                && tie.Values[0].IsTotal());
        return bound with { Next = next?.Values[0] };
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

    /// <summary>A seek, the conditions that it meets, and its rows if they are known.</summary>
    private sealed record Candidate(IndexSeekNode Seek, List<BoundExpression> Used, double? Rows);

    /// <summary>A condition in the form <c>column operator value</c>, or without an operator <c>column IN (values)</c>.</summary>
    private sealed record Restriction(BoundExpression Source, int Ordinal, ComparisonOperator? Operator, BoundExpression[] Values)
    {
        public SeekBound AsBound() => new(Values[0], Operator is ComparisonOperator.Less or ComparisonOperator.Greater);
    }
}
