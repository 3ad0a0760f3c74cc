using Hsql.EntityFrameworkCore.ValueGeneration;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using Microsoft.EntityFrameworkCore.Metadata.Conventions.Infrastructure;

namespace Hsql.EntityFrameworkCore.Metadata;

internal sealed class HsqlConventionSetBuilder(
    ProviderConventionSetBuilderDependencies dependencies, RelationalConventionSetBuilderDependencies relationalDependencies)
    : RelationalConventionSetBuilder(dependencies, relationalDependencies)
{
    public override ConventionSet CreateConventionSet()
    {
        var conventions = base.CreateConventionSet();
        conventions.Replace<SharedTableConvention>(new SchemaWideNames(Dependencies, RelationalDependencies));
        conventions.Replace<ValueGenerationConvention>(new GeneratedKeyConvention(Dependencies, RelationalDependencies));

        // Ahead of EF Core's own, which check defaults and sequences.
        conventions.ModelFinalizingConventions.Insert(
            conventions.ModelFinalizingConventions.FindIndex(convention => convention is StoreGenerationConvention),
            new KeySequenceConvention());
        return conventions;
    }
}
