using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>The keys and aggregates of one SELECT.</summary>
internal sealed class Grouping(PlanNode input)
{
    private readonly HashSet<PlanColumn> _rowColumns = [.. input.Columns];
    private readonly List<(BoundExpression Value, PlanColumn Column)> _keys = [];
    private readonly List<AggregateCall> _aggregates = [];

    public bool IsEmpty => _keys.Count == 0 && _aggregates.Count == 0;

    public void AddKey(BoundExpression key) => _keys.Add((key, PlanColumn.For(key, (key as BoundColumn)?.Column.Name ?? "")));

    /// <summary>The column that holds the aggregate's result. Equal calls share one.</summary>
    public BoundColumn Add(AggregateCall call)
    {
        var same = _aggregates.Find(call.IsSameAs);
        if (same is null)
        {
            _aggregates.Add(call);
        }

        return new BoundColumn((same ?? call).Result);
    }

    public bool HasAggregate(BoundExpression expression) =>
        _aggregates.Count > 0 && expression.GetColumns().Intersect(_aggregates.Select(call => call.Result)).Any();

    public AggregateNode Build(PlanNode rows) => new(
        [.. _keys.Select(key => key.Value)],
        [.. _aggregates],
        [.. _keys.Select(key => key.Column), .. _aggregates.Select(call => call.Result)],
        [rows]);

    /// <summary>
    /// Rewrites an expression over rows as one over groups. Only a branch that can never be taken may read other columns.
    /// </summary>
    public BoundExpression Lift(BoundExpression expression, SyntaxNode place)
    {
        var lifted = ReplaceKeys(expression);
        lifted = Ungrouped(lifted) is null ? lifted : Simplifier.Simplify(lifted);
        return Ungrouped(lifted) is { } column
            ? throw place.Error(SqlError.NotGrouped, $"Column {column.Name} must be in GROUP BY or inside an aggregate.")
            : lifted;
    }

    private PlanColumn? Ungrouped(BoundExpression expression) => expression.GetColumns().FirstOrDefault(_rowColumns.Contains);

    private BoundExpression ReplaceKeys(BoundExpression expression) =>
        _keys.Find(key => key.Value.IsSameAs(expression)).Column is { } column
            ? new BoundColumn(column)
            : expression.MapOperands(ReplaceKeys);
}
