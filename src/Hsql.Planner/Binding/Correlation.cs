using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Binding;

/// <summary>The border of a subquery. Each outer value that crosses it becomes a column that holds still while the subquery runs.</summary>
internal sealed class Correlation(ExpressionBinder outer)
{
    private readonly OrderedDictionary<PlanColumn, BoundExpression> _captured = [];

    public ExpressionBinder Outer => outer;

    /// <summary>Whether it is around an entry of WITH, which unlike a subquery does not run for each row of something.</summary>
    public bool IsCommonTable { get; init; }

    /// <summary>The borders on the way from a query into one nested in it, outermost first.</summary>
    public static List<Correlation> Between(Correlation? outermost, Correlation? innermost)
    {
        List<Correlation> borders = [];
        for (var border = innermost; border != outermost; border = border!.Outer.Correlation)
        {
            borders.Add(border!);
        }

        borders.Reverse();
        return borders;
    }

    public BoundColumn Capture(BoundExpression value)
    {
        var column = _captured.FirstOrDefault(entry => entry.Value.IsSameAs(value)).Key;
        if (column is null)
        {
            column = PlanColumn.For(value, (value as BoundColumn)?.Column.Name ?? "outer value");
            _captured.Add(column, value);
        }

        return new BoundColumn(column);
    }

    /// <summary>Whether the expressions read outer columns, and no others.</summary>
    public bool ReadsOnlyOuterColumns(IEnumerable<BoundExpression> expressions) =>
        expressions.SelectMany(expression => expression.GetColumns()).ToList() is [_, ..] read && read.TrueForAll(_captured.ContainsKey);

    /// <summary>An expression of outer columns as the outer query would write it.</summary>
    public BoundExpression MoveOut(BoundExpression expression) => expression.Substitute(_captured);

    /// <summary>The captured columns that the finished subquery reads, and their outer values.</summary>
    public (ImmutableArray<PlanColumn> Columns, ImmutableArray<BoundExpression> Values) UsedBy(PlanNode plan)
    {
        ImmutableArray<PlanColumn> columns = _captured.Count == 0 ? [] : [.. _captured.Keys.Intersect(plan.GetColumnsRead())];
        return (columns, [.. columns.Select(column => _captured[column])]);
    }
}
