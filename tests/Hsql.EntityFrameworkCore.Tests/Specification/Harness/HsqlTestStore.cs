using Hsql.Ado;
using Microsoft.EntityFrameworkCore.TestUtilities;

namespace Hsql.EntityFrameworkCore.Tests.Specification;

/// <summary>A memory database for a suite. A shared one is seeded once, and lives as long as the process.</summary>
public sealed class HsqlTestStore(string name, bool shared)
    : RelationalTestStore(name, shared, new HsqlConnection($"Data Source=mem:{name}{(shared ? "" : Guid.NewGuid())}"))
{
    public override DbContextOptionsBuilder AddProviderOptions(DbContextOptionsBuilder builder) => UseConnectionString
        ? builder.UseHsql(ConnectionString, Configure)
        : builder.UseHsql(Connection, Configure);

    public override async Task CleanAsync(DbContext context)
    {
        var wasOpen = Connection.State == System.Data.ConnectionState.Open;
        await context.Database.EnsureDeletedAsync();
        await context.Database.EnsureCreatedAsync();
        if (wasOpen && Connection.State != System.Data.ConnectionState.Open)
        {
            await Connection.OpenAsync();
        }
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        if (!Shared)
        {
            using var source = HsqlDataSource.Create(ConnectionString);
        }
    }

    private static void Configure(HsqlDbContextOptionsBuilder options) =>
        options.UseQuerySplittingBehavior(QuerySplittingBehavior.SingleQuery);
}
