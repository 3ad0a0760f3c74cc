using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Merges a common table that is read once into its reader, so that conditions reach its indexes and no rows are kept.</summary>
internal static class CommonTableInlining
{
    public static PlanNode Apply(PlanNode plan)
    {
        if (plan is not SharedScanNode { Query: { IsKept: false } query } scan)
        {
            return plan.MapInputs(Apply);
        }

        StackGuard.Check();
        var body = Apply(query.Plan.Substitute(query.Correlations, scan.Arguments));
        return new ProjectNode([.. body.Columns.Select(column => new BoundColumn(column))], scan.Columns, [body]);
    }
}
