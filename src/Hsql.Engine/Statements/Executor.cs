using Hsql.Engine.Sessions;
using Hsql.Engine.Transactions;

namespace Hsql.Engine.Statements;

/// <summary>The operators and buffers of one plan. It serves one run at a time, and goes back to the plan after each.</summary>
internal abstract class Executor(CompiledPlan plan)
{
    protected CompiledPlan Plan { get; } = plan;

    protected StatementContext Context { get; } = new(plan.ParameterKinds.Length) { Profile = plan.Profile };

    public void Start(Session session, in Snapshot snapshot, ReadOnlySpan<SqlValue> parameters, Interrupt interrupt)
    {
        for (var i = 0; i < parameters.Length; i++)
        {
            Context.Parameters[i] = parameters[i];
        }

        Context.Start(session, snapshot, Plan.Catalog, interrupt);
        if (Plan.ReadsTables)
        {
            snapshot.Owner?.NoteReading();
        }
    }

    protected void End()
    {
        Context.End();
        Plan.Return(this);
    }
}
