using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Makes two projections one where that computes nothing twice.</summary>
internal static class ProjectionMerging
{
    public static PlanNode Apply(PlanNode plan)
    {
        var node = plan.MapInputs(Apply);
        if (node is not ProjectNode { Inputs: [ProjectNode inner] } outer)
        {
            return node;
        }

        var definitions = inner.Definitions;
        var read = outer.Values.SelectMany(value => value.GetColumns());
        var computed = read.Where(column => definitions.GetValueOrDefault(column) is { IsLeaf: false }).ToList();

        // A computed value may only be renamed: nested in another, it would deepen with each level of subquery.
        var renamed = outer.Values.OfType<BoundColumn>().Select(reference => reference.Column);
        return renamed.Intersect(computed).Count() == computed.Count
            ? outer.MapExpressions(value => value.Substitute(definitions)) with { Inputs = inner.Inputs }
            : node;
    }
}
