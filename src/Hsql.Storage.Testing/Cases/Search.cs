using FsCheck;
using FsCheck.Fluent;

namespace Hsql.Storage.Testing;

/// <summary>Has FsCheck run cases, and shrink the first that fails for as long as it breaks the same rule.</summary>
internal static class Search
{
    private const int MostShrinkRuns = 600;

    public static void Each<TSubject>(IEnumerable<Case<TSubject>> cases)
        where TSubject : IDisposable
    {
        foreach (var example in cases)
        {
            Run(Gen.Constant(example), runs: 1, seed: 0);
        }
    }

    public static void Randomly<TSubject>(int runs, int seed, Func<Random, Case<TSubject>> make)
        where TSubject : IDisposable =>
        Run(Gen.Choose(0, int.MaxValue - 1).Select(number => make(new Random(number))), runs, seed);

    private static void Run<TSubject>(Gen<Case<TSubject>> cases, int runs, int seed)
        where TSubject : IDisposable
    {
        (StoreContractException Breach, Case<TSubject> Case)? smallest = null;
        var shrinkRuns = 0;
        var property = Prop.ForAll(Arb.From(cases, failed => failed.Smaller().TakeWhile(_ => shrinkRuns++ < MostShrinkRuns)), example =>
        {
            if (example.Run() is not { } breach || breach.Rule != (smallest?.Breach.Rule ?? breach.Rule))
            {
                return true;
            }

            smallest = (breach, example);
            return false;
        });
        try
        {
            Check.One(Config.QuickThrowOnFailure.WithQuietOnSuccess(true).WithMaxTest(runs).WithReplay((ulong)seed, 13), property);
        }
        catch (Exception) when (smallest is var (breach, example))
        {
            throw new StoreContractException(breach.Rule, breach.Finding, example.ToString(), breach.InnerException);
        }
    }
}
