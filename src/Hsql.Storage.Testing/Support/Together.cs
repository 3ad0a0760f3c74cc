namespace Hsql.Storage.Testing;

/// <summary>Runs work on threads that start at the same moment.</summary>
internal static class Together
{
    public static void Run(int threads, string rule, Action<int> work)
    {
        using var start = new Barrier(threads);
        var tasks = Enumerable.Range(0, threads).Select(number => Task.Factory.StartNew(
            () =>
            {
                start.SignalAndWait();
                work(number);
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default));
        try
        {
            Task.WaitAll([.. tasks]);
        }
        catch (AggregateException failures)
        {
            var first = StoreContractException.From(failures.InnerExceptions[0], rule);
            throw new StoreContractException(rule, $"Among {threads} threads: {first.Finding}", null, first.InnerException);
        }
    }
}
