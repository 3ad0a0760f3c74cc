namespace Hsql.Planner.Expressions;

/// <summary>Converts between a condition and the list of conditions that must all hold. Null is the condition that always does.</summary>
internal static class Conjuncts
{
    public static List<BoundExpression> Split(BoundExpression? condition)
    {
        StackGuard.Check();
        return condition switch
        {
            null or BoundConstant { Value.AsBoolean: true } => [],
            BoundJunction { IsAnd: true } => [.. condition.Operands.SelectMany(Split)],
            _ => [condition],
        };
    }

    public static BoundExpression? Combine(IEnumerable<BoundExpression> conjuncts) => conjuncts.ToArray() switch
    {
        [] => null,
        [var only] => only,
        var several => new BoundJunction(IsAnd: true, [.. several]),
    };

    public static bool HasSubquery(this BoundExpression condition) => condition.Walk().Any(part => part is BoundSubquery);

    /// <summary>Removes the conjuncts that match from the list, and returns them.</summary>
    public static List<BoundExpression> Extract(this List<BoundExpression> conjuncts, Predicate<BoundExpression> match)
    {
        var groups = conjuncts.ToLookup(conjunct => match(conjunct));
        conjuncts.Clear();
        conjuncts.AddRange(groups[false]);
        return [.. groups[true]];
    }
}
