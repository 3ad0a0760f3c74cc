using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Scaffolding;
using Microsoft.Extensions.DependencyInjection;

[assembly: DesignTimeProviderServices("Hsql.EntityFrameworkCore.Design.HsqlDesignTimeServices")]

namespace Hsql.EntityFrameworkCore.Design;

/// <summary>What <c>dotnet ef</c> asks a provider for. It needs nothing from EF Core's Design package.</summary>
internal sealed class HsqlDesignTimeServices : IDesignTimeServices
{
    public void ConfigureDesignTimeServices(IServiceCollection serviceCollection) =>
        new EntityFrameworkRelationalDesignServicesBuilder(serviceCollection.AddEntityFrameworkHsql())
            .TryAdd<IAnnotationCodeGenerator, HsqlAnnotationCodeGenerator>()
            .TryAdd<IProviderConfigurationCodeGenerator, HsqlProviderCodeGenerator>()
            .TryAdd<IDatabaseModelFactory, HsqlDatabaseModelFactory>()
            .TryAddCoreServices();
}
