namespace Hsql.Tests.Support;

internal static class Threads
{
    /// <summary>Runs numbered pieces of work that block, each on a thread of its own.</summary>
    public static Task Run(int count, Action<int> work) => Task.WhenAll(Enumerable.Range(0, count).Select(number =>
        Task.Factory.StartNew(() => work(number), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
}
