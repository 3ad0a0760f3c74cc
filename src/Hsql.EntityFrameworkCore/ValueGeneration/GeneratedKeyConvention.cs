using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using Microsoft.EntityFrameworkCore.Metadata.Conventions.Infrastructure;

namespace Hsql.EntityFrameworkCore.ValueGeneration;

/// <summary>Has the keys of a TPC hierarchy generated like any others, since <see cref="KeySequenceConvention"/> can serve them.</summary>
internal sealed class GeneratedKeyConvention(
    ProviderConventionSetBuilderDependencies dependencies, RelationalConventionSetBuilderDependencies relationalDependencies)
    : RelationalValueGenerationConvention(dependencies, relationalDependencies)
{
    protected override bool MappingStrategyAllowsValueGeneration(IConventionProperty property, string? mappingStrategy) => true;
}
