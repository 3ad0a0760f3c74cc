using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Microsoft.EntityFrameworkCore;

/// <summary>Hsql's additions to <see cref="DbContext.Database"/>.</summary>
public static class HsqlDatabaseFacadeExtensions
{
    /// <summary>Whether the context uses Hsql.</summary>
    public static bool IsHsql(this DatabaseFacade database)
    {
        ArgumentNullException.ThrowIfNull(database);
        return database.ProviderName == typeof(HsqlDatabaseFacadeExtensions).Assembly.GetName().Name;
    }
}
