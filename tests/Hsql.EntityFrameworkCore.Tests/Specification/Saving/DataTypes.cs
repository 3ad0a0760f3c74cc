using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.TestUtilities;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Saving;

public sealed class BuiltInDataTypes(BuiltInDataTypes.Store fixture) : BuiltInDataTypesTestBase<BuiltInDataTypes.Store>(fixture)
{
    public sealed class Store : BuiltInDataTypesFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

        public override bool StrictEquality => true;

        public override bool SupportsAnsi => false;

        public override bool SupportsUnicodeToAnsiConversion => true;

        public override bool SupportsLargeStringComparisons => true;

        public override bool SupportsBinaryKeys => true;

        public override bool SupportsDecimalComparisons => true;

        public override DateTime DefaultDateTime => default;

        public override bool PreservesDateTimeKind => false;
    }
}

public sealed class ConvertToProviderTypes(ConvertToProviderTypes.Store fixture)
    : ConvertToProviderTypesTestBase<ConvertToProviderTypes.Store>(fixture)
{
    public sealed class Store : ConvertToProviderTypesFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

        public override bool StrictEquality => true;

        public override bool SupportsAnsi => false;

        public override bool SupportsUnicodeToAnsiConversion => true;

        public override bool SupportsLargeStringComparisons => true;

        public override bool SupportsBinaryKeys => true;

        public override bool SupportsDecimalComparisons => true;

        public override DateTime DefaultDateTime => default;

        public override bool PreservesDateTimeKind => false;
    }
}

[Skip("EF Core cannot look inside a converted collection, for any provider.", nameof(Value_conversion_on_enum_collection_contains))]
public sealed class CustomConverters(CustomConverters.Store fixture) : CustomConvertersTestBase<CustomConverters.Store>(fixture)
{
    public sealed class Store : CustomConvertersFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

        public override bool StrictEquality => true;

        public override bool SupportsAnsi => false;

        public override bool SupportsUnicodeToAnsiConversion => true;

        public override bool SupportsLargeStringComparisons => true;

        public override bool SupportsBinaryKeys => true;

        public override bool SupportsDecimalComparisons => true;

        public override DateTime DefaultDateTime => default;

        public override bool PreservesDateTimeKind => false;

        protected override void OnModelCreating(ModelBuilder modelBuilder, DbContext context)
        {
            base.OnModelCreating(modelBuilder, context);
            modelBuilder.Entity<StringKeyDataType>().Property(row => row.Id).HasColumnType("VARCHAR_IGNORECASE");
            modelBuilder.Entity<StringForeignKeyDataType>().Property(row => row.StringKeyDataTypeId).HasColumnType("VARCHAR_IGNORECASE");
        }
    }
}

public sealed class KeysWithConverters(KeysWithConverters.Store fixture) : KeysWithConvertersTestBase<KeysWithConverters.Store>(fixture)
{
    public sealed class Store : KeysWithConvertersFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

        public override DbContextOptionsBuilder AddOptions(DbContextOptionsBuilder builder) =>
            base.AddOptions(builder).ConfigureWarnings(warnings => warnings.Log(CoreEventId.CollectionWithoutComparer));
    }
}
