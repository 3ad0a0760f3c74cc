using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Storage.Tests.Contract;

public sealed class CollectionContractTests : TableSourceContract
{
    protected override ITableSource CreateSource()
    {
        var builder = new HsqlBuilder(new ServiceCollection()).AddTable(
            "numbers", Enumerable.Range(0, 1_100), columns => columns.Add("n", n => n).Add("odd", n => n % 2 == 0 ? null : "odd"));
        using var services = builder.Services.BuildServiceProvider();
        return services.GetRequiredService<TableRegistration>().Create(services);
    }
}
