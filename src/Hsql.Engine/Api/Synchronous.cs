using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Hsql.Engine;

/// <summary>Takes the outcome of a method that was called with <c>async: false</c>, and so has finished.</summary>
[Experimental("HSQL001")]
public static class Synchronous
{
    /// <summary>Throws its failure, if it has one.</summary>
    public static void Completed(this ValueTask task)
    {
        Debug.Assert(task.IsCompleted, "A synchronous call returned before it finished.");
        task.GetAwaiter().GetResult();
    }

    /// <summary>Its result, or throws its failure.</summary>
    public static T Completed<T>(this ValueTask<T> task)
    {
        Debug.Assert(task.IsCompleted, "A synchronous call returned before it finished.");
        return task.GetAwaiter().GetResult();
    }
}
