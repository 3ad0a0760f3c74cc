using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Simplifies every expression of a plan.</summary>
internal static class ConstantFolding
{
    public static PlanNode Apply(PlanNode plan) => plan.MapAllExpressions(Simplifier.Simplify);
}
