using Hsql.Planner.Plans;

namespace Hsql.Planner;

/// <summary>A step that takes a query's plan to another. Several connections may run it at once.</summary>
/// <remarks>
/// Plans are kept and shared, so the result may depend only on the arguments. Most literals arrive as parameters, without values.
/// What changes from run to run belongs in a function that the plan calls.
/// </remarks>
public interface IRewriteRule
{
    /// <summary>What errors call it.</summary>
    string Name => GetType().Name;

    /// <summary>Gives the plan to run in the place of one query, with columns of the same number and types. It throws to refuse.</summary>
    /// <param name="plan">The logical plan, with its views expanded. Each subquery and shared common table has a call of its own.</param>
    /// <param name="context">The statement, and a way to make expressions.</param>
    PlanNode Rewrite(PlanNode plan, RewriteContext context);
}
