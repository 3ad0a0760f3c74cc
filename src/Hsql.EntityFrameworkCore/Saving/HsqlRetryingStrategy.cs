using Hsql.Ado;
using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Saving;

/// <summary>Runs work again that lost a deadlock or a conflict, and so was rolled back.</summary>
internal sealed class HsqlRetryingStrategy(ExecutionStrategyDependencies dependencies, int maxRetryCount, TimeSpan maxRetryDelay)
    : ExecutionStrategy(dependencies, maxRetryCount, maxRetryDelay)
{
    // The winner is usually done within milliseconds, where EF Core's own delays wait seconds for a network.
    private const double FirstDelayMilliseconds = 10;

    protected override bool ShouldRetryOn(Exception exception) => exception is HsqlException { IsTransient: true };

    // Random, so that two losers do not meet again.
    protected override TimeSpan? GetNextDelay(Exception lastException) => ExceptionsEncountered.Count > MaxRetryCount
        ? null
        : TimeSpan.FromMilliseconds(Random.Shared.NextDouble() * Math.Min(
            MaxRetryDelay.TotalMilliseconds, FirstDelayMilliseconds * Math.Pow(2, ExceptionsEncountered.Count - 1)));
}
