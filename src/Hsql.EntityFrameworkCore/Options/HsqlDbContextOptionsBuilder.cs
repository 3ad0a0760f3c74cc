using Hsql.EntityFrameworkCore.Options;
using Hsql.EntityFrameworkCore.Saving;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Hsql.EntityFrameworkCore;

/// <summary>The options that <c>UseHsql</c> offers, such as the command timeout and the migrations' assembly.</summary>
public sealed class HsqlDbContextOptionsBuilder : RelationalDbContextOptionsBuilder<HsqlDbContextOptionsBuilder, HsqlOptionsExtension>
{
    internal HsqlDbContextOptionsBuilder(DbContextOptionsBuilder builder)
        : base(builder)
    {
    }

    /// <summary>Runs <c>SaveChanges</c> or a query again after a deadlock or a serialization failure (SQLSTATE 40001).</summary>
    /// <param name="maxRetryCount">The most times to run it again.</param>
    /// <param name="maxRetryDelay">The longest pause; a second unless given. Pauses are random, and double from at most 10 ms.</param>
    public HsqlDbContextOptionsBuilder EnableRetryOnFailure(int maxRetryCount = 10, TimeSpan? maxRetryDelay = null)
    {
        var delay = maxRetryDelay ?? TimeSpan.FromSeconds(1);
        ArgumentOutOfRangeException.ThrowIfNegative(maxRetryCount);
        ArgumentOutOfRangeException.ThrowIfLessThan(delay, TimeSpan.Zero, nameof(maxRetryDelay));
        return ExecutionStrategy(dependencies => new HsqlRetryingStrategy(dependencies, maxRetryCount, delay));
    }
}
