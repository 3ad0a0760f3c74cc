using System.Reflection;
using Microsoft.EntityFrameworkCore.TestUtilities;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Migrations;

public sealed class DesignTime(DesignTime.Database fixture) : DesignTimeTestBase<DesignTime.Database>(fixture)
{
    protected override Assembly ProviderAssembly => typeof(HsqlStoreExtensions).Assembly;

    public sealed class Database : DesignTimeFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}
