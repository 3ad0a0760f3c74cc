using Hsql.Planner.Plans;

namespace Hsql.Planner.Physical;

/// <summary>A part of a logical plan whose physical plan is already chosen.</summary>
internal sealed record PlannedNode(Estimate Estimate) : PlanNode(Estimate.Node.Columns, []);
