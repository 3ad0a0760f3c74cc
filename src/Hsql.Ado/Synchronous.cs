using System.Diagnostics;

namespace Hsql.Ado;

/// <summary>Takes the outcome of a method that was called with <c>async: false</c>, and so has finished.</summary>
internal static class Synchronous
{
    public static void Completed(this ValueTask task)
    {
        Debug.Assert(task.IsCompleted, "A synchronous call returned before it finished.");
        task.GetAwaiter().GetResult();
    }

    public static T Completed<T>(this ValueTask<T> task)
    {
        Debug.Assert(task.IsCompleted, "A synchronous call returned before it finished.");
        return task.GetAwaiter().GetResult();
    }
}
