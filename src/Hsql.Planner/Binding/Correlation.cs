using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Binding;

/// <summary>The border of a subquery. Each outer value that crosses it becomes a column that holds still while the subquery runs.</summary>
internal sealed class Correlation(ExpressionBinder outer)
{
    private readonly OrderedDictionary<PlanColumn, BoundExpression> _captured = [];

    public ExpressionBinder Outer => outer;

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

    /// <summary>The expression as the outer query would write it, or null unless it reads outer columns and no others.</summary>
    public BoundExpression? TryMoveOut(BoundExpression expression) =>
        expression.GetColumns().Any() && expression.GetColumns().All(_captured.ContainsKey) ? expression.Substitute(_captured) : null;

    /// <summary>The captured columns that the finished subquery reads, and their outer values.</summary>
    public (ImmutableArray<PlanColumn> Columns, ImmutableArray<BoundExpression> Values) UsedBy(PlanNode plan)
    {
        ImmutableArray<PlanColumn> columns = _captured.Count == 0 ? [] : [.. _captured.Keys.Intersect(plan.GetColumnsRead())];
        return (columns, [.. columns.Select(column => _captured[column])]);
    }
}
