using Hsql.Ado;
using Microsoft.EntityFrameworkCore.TestUtilities;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.EntityFrameworkCore.Tests.Specification;

public sealed class HsqlTestHelpers : RelationalTestHelpers
{
    public static HsqlTestHelpers Instance { get; } = new();

    public override IServiceCollection AddProviderServices(IServiceCollection services) => services.AddEntityFrameworkHsql();

    public override DbContextOptionsBuilder UseProviderOptions(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseHsql(new HsqlConnection("Data Source=mem:never-opened"));
}
