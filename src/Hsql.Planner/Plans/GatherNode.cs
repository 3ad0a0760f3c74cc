using System.Collections.Immutable;
using Hsql.Planner.Expressions;

namespace Hsql.Planner.Plans;

/// <summary>
/// Runs its input once for each part of the table at the end of its first inputs, on several threads, and gives the rows in order.
/// </summary>
/// <param name="Parts">The most parts.</param>
/// <param name="Columns">The input's columns.</param>
/// <param name="Inputs">A scan, the filters, projections and probes above it, and perhaps a partial aggregation or top-N.</param>
public sealed record GatherNode(int Parts, ImmutableArray<PlanColumn> Columns, ImmutableArray<PlanNode> Inputs) : PlanNode(Columns, Inputs);
