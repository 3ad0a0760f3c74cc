using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Turns <c>(a AND b) OR (a AND c)</c> into <c>a AND (b OR c)</c>, where a join or an index can use <c>a</c>.</summary>
internal static class CommonConjuncts
{
    // Each conjunct of the first branch is compared with every other.
    private const int MostCandidates = 64;

    public static PlanNode Apply(PlanNode plan) => plan.MapAllExpressions(expression => expression.Rewrite(Factor));

    private static BoundExpression Factor(BoundExpression expression)
    {
        if (expression is not BoundJunction { IsAnd: false } || !expression.Operands.Any(branch => branch is BoundJunction))
        {
            return expression;
        }

        // What can fail stays behind the conjuncts that guard it.
        var branches = expression.Operands.Select(Conjuncts.Split).ToList();
        var common = branches[0].Take(MostCandidates)
            .Where(conjunct => branches.TrueForAll(branch => Has(branch, conjunct)) && conjunct.IsTotal())
            .ToList();
        if (common.Count == 0)
        {
            return expression;
        }

        var rests = branches.ConvertAll(branch => Conjuncts.Combine(branch.Where(conjunct => !Has(common, conjunct))));
        return Conjuncts.Combine(rests.Exists(rest => rest is null) ? common : [.. common, expression with { Operands = [.. rests!] }])!;
    }

    private static bool Has(List<BoundExpression> conjuncts, BoundExpression wanted) =>
        conjuncts.Exists(wanted.IsSameAs) || (wanted is BoundComparison test && conjuncts.Exists(test.Mirror().IsSameAs));
}
