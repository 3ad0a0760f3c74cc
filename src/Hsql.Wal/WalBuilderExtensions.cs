using Hsql.Files;
using Hsql.Journaling;
using Hsql.Wal;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hsql;

/// <summary>Adds durable databases to an engine.</summary>
public static class WalBuilderExtensions
{
    /// <summary>Allows <c>file:</c> databases, which a log and checkpoints make durable.</summary>
    /// <remarks>
    /// It uses the container's <see cref="IFileSystem"/>, <see cref="ILoggerFactory"/> and <see cref="TimeProvider"/>, if any.
    /// </remarks>
    public static HsqlBuilder AddWal(this HsqlBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.Services.TryAddSingleton<IFileSystem>(static _ => new PhysicalFileSystem());
        builder.Services.TryAddSingleton<IJournalProvider>(static services => new JournalProvider(
            services.GetRequiredService<IFileSystem>(),
            services.GetService<TimeProvider>() ?? TimeProvider.System,
            services.GetService<ILoggerFactory>()?.CreateLogger("Hsql.Wal") ?? NullLogger.Instance));
        return builder;
    }
}
