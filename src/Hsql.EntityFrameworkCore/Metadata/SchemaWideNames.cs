using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using Microsoft.EntityFrameworkCore.Metadata.Conventions.Infrastructure;

namespace Hsql.EntityFrameworkCore.Metadata;

/// <summary>Numbers the constraints whose usual names would repeat, since a schema's tables share one set of names.</summary>
internal sealed class SchemaWideNames(
    ProviderConventionSetBuilderDependencies dependencies, RelationalConventionSetBuilderDependencies relationalDependencies)
    : SharedTableConvention(dependencies, relationalDependencies)
{
    protected override bool KeysUniqueAcrossTables => true;

    protected override bool ForeignKeysUniqueAcrossTables => true;
}
