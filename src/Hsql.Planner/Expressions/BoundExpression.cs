using System.Collections.Immutable;

namespace Hsql.Planner.Expressions;

/// <summary>An expression whose names are resolved and whose conversions are explicit.</summary>
/// <param name="Type">Every value is NULL or of this type's kind.</param>
/// <param name="Operands">All that it depends on, so that a walk need not know each sort of expression.</param>
public abstract record BoundExpression(SqlType Type, ImmutableArray<BoundExpression> Operands)
{
    internal bool IsLeaf => this is BoundConstant or BoundParameter or BoundColumn;

    /// <summary>Whether two evaluations may differ, so that it must not be moved, copied or remembered.</summary>
    public bool IsVolatile => Walk().Any(part => part is BoundCall { Function.Volatility: Functions.Volatility.Volatile });

    /// <summary>The columns that it reads, with repeats.</summary>
    public IEnumerable<PlanColumn> GetColumns() => Walk().OfType<BoundColumn>().Select(reference => reference.Column);

    /// <summary>This and all expressions below it, parents first. It does not enter the plans of subqueries.</summary>
    public IEnumerable<BoundExpression> Walk()
    {
        var pending = new Stack<BoundExpression>();
        pending.Push(this);
        while (pending.TryPop(out var next))
        {
            yield return next;
            for (var i = next.Operands.Length - 1; i >= 0; i--)
            {
                pending.Push(next.Operands[i]);
            }
        }
    }

    internal BoundExpression MapOperands(Func<BoundExpression, BoundExpression> map)
    {
        StackGuard.Check();
        return Operands.IsEmpty ? this : this with { Operands = ImmutableArray.CreateRange(Operands, map) };
    }

    /// <summary>Rewrites from the leaves up.</summary>
    public BoundExpression Rewrite(Func<BoundExpression, BoundExpression> rewrite) =>
        rewrite(MapOperands(operand => operand.Rewrite(rewrite)));

    internal BoundExpression Substitute(IReadOnlyDictionary<PlanColumn, BoundExpression> values) =>
        Rewrite(part => part is BoundColumn reference ? values.GetValueOrDefault(reference.Column, part) : part);

    /// <summary>Whether both are the same computation.</summary>
    public bool IsSameAs(BoundExpression other)
    {
        StackGuard.Check();
        return GetType() == other.GetType()
            && Operands.Length == other.Operands.Length
            && IsSameOperatorAs(other)
            && Operands.Zip(other.Operands).All(pair => pair.First.IsSameAs(pair.Second));
    }

    private protected virtual bool IsSameOperatorAs(BoundExpression other) => this with { Operands = other.Operands } == other;
}
