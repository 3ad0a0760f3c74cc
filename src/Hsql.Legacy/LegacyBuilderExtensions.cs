using Hsql.Engine;
using Hsql.Legacy;
using Hsql.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hsql;

/// <summary>Adds HSQLDB's files to those that an engine opens.</summary>
public static class LegacyBuilderExtensions
{
    /// <summary>
    /// Lets <c>file:</c> name a database of HSQLDB 1.7 or 1.8, or a LibreOffice Base document. It adds the log and the CACHED and TEXT
    /// stores too, where they are missing.
    /// </summary>
    public static HsqlBuilder AddLegacyFiles(this HsqlBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.Services.TryAddEnumerable(ServiceDescriptor.Singleton<IImporter, LegacyImporter>(static services => new(
            services.GetService<TimeProvider>() ?? TimeProvider.System,
            services.GetService<ILoggerFactory>()?.CreateLogger("Hsql.Legacy") ?? NullLogger.Instance)));
        builder = HasStore("CACHED") ? builder : builder.AddCachedStore();
        return (HasStore("TEXT") ? builder : builder.AddTextStore()).AddWal();

        bool HasStore(string name) =>
            builder.Services.Any(service => service.ImplementationInstance is StoreRegistration store && store.Name == name);
    }
}
