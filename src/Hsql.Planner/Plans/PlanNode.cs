using System.Collections.Immutable;
using Hsql.Planner.Expressions;

namespace Hsql.Planner.Plans;

/// <summary>A step of a plan.</summary>
/// <remarks>
/// A logical plan says what to compute, with <c>LogicalScan</c> and <c>LogicalJoin</c>. A physical plan has an algorithm in the place of
/// each. The nodes that have only one algorithm serve in both.
/// </remarks>
/// <param name="Columns">The columns that it produces.</param>
/// <param name="Inputs">The nodes that it reads.</param>
public abstract record PlanNode(ImmutableArray<PlanColumn> Columns, ImmutableArray<PlanNode> Inputs)
{
    /// <summary>In a physical plan, about how many rows it gives each time that it runs to its end.</summary>
    public double EstimatedRows { get; init; }

    /// <summary>The same node with each of its own expressions replaced.</summary>
    internal virtual PlanNode MapExpressions(Func<BoundExpression, BoundExpression> map) => this;

    /// <summary>Its own expressions, without those of its inputs.</summary>
    public ImmutableArray<BoundExpression> GetExpressions()
    {
        List<BoundExpression> expressions = [];
        MapExpressions(expression =>
        {
            expressions.Add(expression);
            return expression;
        });
        return [.. expressions];
    }

    /// <summary>Rewrites from the leaves up. It enters neither subqueries nor what <paramref name="rewrite"/> returns.</summary>
    public PlanNode Rewrite(Func<PlanNode, PlanNode> rewrite) => rewrite(MapInputs(input => input.Rewrite(rewrite)));

    /// <summary>The same node with each of its inputs replaced.</summary>
    public PlanNode MapInputs(Func<PlanNode, PlanNode> map)
    {
        StackGuard.Check();
        return Inputs.IsEmpty ? this : this with { Inputs = ImmutableArray.CreateRange(Inputs, map) };
    }

    /// <summary>Rewrites every expression of this node and of those below it.</summary>
    public PlanNode MapAllExpressions(Func<BoundExpression, BoundExpression> map) =>
        MapInputs(input => input.MapAllExpressions(map)).MapExpressions(map);

    /// <summary>This and all nodes below it, without those of subqueries.</summary>
    public IEnumerable<PlanNode> Walk()
    {
        var pending = new Stack<PlanNode>([this]);
        while (pending.TryPop(out var next))
        {
            yield return next;
            foreach (var input in next.Inputs)
            {
                pending.Push(input);
            }
        }
    }

    /// <summary>The columns that the expressions of this node and of those below it read, with repeats.</summary>
    internal IEnumerable<PlanColumn> GetColumnsRead() =>
        Walk().SelectMany(node => node.GetExpressions()).SelectMany(expression => expression.GetColumns());

    /// <summary>The same plan with values in the place of some outer columns.</summary>
    internal PlanNode Substitute(ImmutableArray<PlanColumn> columns, ImmutableArray<BoundExpression> values)
    {
        var definitions = columns.Zip(values).ToDictionary();
        return columns.IsEmpty ? this : MapAllExpressions(expression => expression.Substitute(definitions));
    }

    /// <summary>Its rows that meet all the conditions, with the same columns.</summary>
    public PlanNode Where(params IEnumerable<BoundExpression> conjuncts) =>
        Conjuncts.Combine(conjuncts) is { } condition ? new FilterNode(condition, Columns, [this]) { EstimatedRows = EstimatedRows } : this;

    internal ProjectNode Select(IEnumerable<BoundExpression> values)
    {
        ImmutableArray<BoundExpression> all = [.. values];
        return new(all, [.. all.Select(value => PlanColumn.For(value, (value as BoundColumn)?.Column.Name ?? ""))], [this]);
    }

    private protected static BoundExpression? Map(BoundExpression? expression, Func<BoundExpression, BoundExpression> map) =>
        expression is null ? null : map(expression);
}
