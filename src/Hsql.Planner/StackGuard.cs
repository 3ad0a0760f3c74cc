using System.Runtime.CompilerServices;

namespace Hsql.Planner;

/// <summary>Turns a stack overflow, which would end the process, into a SQL error.</summary>
public static class StackGuard
{
    /// <summary>Every recursive walk over a statement calls this on its way down.</summary>
    public static void Check()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw SqlError.LimitExceeded.With("The statement is nested too deeply.");
        }
    }
}
