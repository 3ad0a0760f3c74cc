using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.TestUtilities;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Saving;

public abstract class InterceptionStore : InterceptionTestBase.InterceptionFixtureBase
{
    protected override string StoreName => GetType().DeclaringType!.Name;

    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

    protected override bool ShouldSubscribeToDiagnosticListener => true;

    protected override IServiceCollection InjectInterceptors(
        IServiceCollection serviceCollection, IEnumerable<IInterceptor> injectedInterceptors) =>
        base.InjectInterceptors(serviceCollection.AddEntityFrameworkHsql(), injectedInterceptors);
}

public sealed class TransactionInterception(TransactionInterception.Store fixture)
    : TransactionInterceptionTestBase(fixture), IClassFixture<TransactionInterception.Store>
{
    public sealed class Store : InterceptionStore;
}

public sealed class CommandInterception(CommandInterception.Store fixture)
    : CommandInterceptionTestBase(fixture), IClassFixture<CommandInterception.Store>
{
    public sealed class Store : InterceptionStore;
}

public sealed class ConnectionInterception(ConnectionInterception.Store fixture)
    : ConnectionInterceptionTestBase(fixture), IClassFixture<ConnectionInterception.Store>
{
    protected override DbContextOptionsBuilder ConfigureProvider(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseHsql();

    protected override BadUniverseContext CreateBadUniverse(DbContextOptionsBuilder optionsBuilder) =>
        new(optionsBuilder.UseHsql("Data Source=mem:no-such-universe;ifexists=true").Options);

    public sealed class Store : InterceptionStore;
}
