using Microsoft.EntityFrameworkCore.Metadata.Conventions.Infrastructure;

namespace Hsql.EntityFrameworkCore.Metadata;

internal sealed class HsqlConventionSetBuilder(
    ProviderConventionSetBuilderDependencies dependencies, RelationalConventionSetBuilderDependencies relationalDependencies)
    : RelationalConventionSetBuilder(dependencies, relationalDependencies);
