using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Scaffolding;

namespace Hsql.EntityFrameworkCore.Design;

/// <summary>Writes a scaffolded context's call of UseHsql.</summary>
internal sealed class HsqlProviderCodeGenerator(ProviderCodeGeneratorDependencies dependencies) : ProviderCodeGenerator(dependencies)
{
    public override MethodCallCodeFragment GenerateUseProvider(string connectionString, MethodCallCodeFragment? providerOptions)
    {
        Func<DbContextOptionsBuilder, string, Action<HsqlDbContextOptionsBuilder>?, DbContextOptionsBuilder> useHsql =
            HsqlDbContextOptionsBuilderExtensions.UseHsql;
        return providerOptions is null
            ? new(useHsql.Method, connectionString)
            : new(useHsql.Method, connectionString, new NestedClosureCodeFragment("hsql", providerOptions));
    }
}
