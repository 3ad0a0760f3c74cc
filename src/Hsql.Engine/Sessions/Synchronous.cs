namespace Hsql.Engine.Sessions;

internal static class Synchronous
{
    /// <summary>Ends a call that was made with <c>async: false</c>, and so has already finished.</summary>
    public static T Await<T>(this ValueTask<T> call) => call.AsTask().GetAwaiter().GetResult();

    /// <inheritdoc cref="Await{T}"/>
    public static void Await(this ValueTask call) => call.AsTask().GetAwaiter().GetResult();
}
