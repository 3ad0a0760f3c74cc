using Hsql.Planner;
using Hsql.Planner.Plans;

namespace CustomRule;

/// <summary>Hides other tenants' rows in every table that has a TENANT column.</summary>
internal sealed class TenantFilter : IRewriteRule
{
    // A plan is shared by all tenants, so it calls a function rather than hold the tenant's name.
    public PlanNode Rewrite(PlanNode plan, RewriteContext context) => plan.Rewrite(node =>
        node is LogicalScan scan && scan.Table.Columns.Any(column => column.Name == "TENANT")
            ? scan.Where(context.Bind(scan, "tenant = current_tenant()"))
            : node);
}
