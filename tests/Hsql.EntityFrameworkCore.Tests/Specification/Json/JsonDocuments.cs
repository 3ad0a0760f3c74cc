using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.TestModels.JsonQuery;
using Microsoft.EntityFrameworkCore.TestUtilities;
using Microsoft.EntityFrameworkCore.Update;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Json;

[Skip(
    "The index comes from a .NET method, which EF Core cannot translate for any relational provider.",
    nameof(Json_collection_index_in_projection_using_untranslatable_client_method),
    nameof(Json_collection_index_in_projection_using_untranslatable_client_method2))]
public sealed class JsonQuery(JsonQuery.Store fixture) : JsonQueryRelationalTestBase<JsonQuery.Store>(fixture)
{
    public sealed class Store : JsonQueryRelationalFixture
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

        protected override void OnModelCreating(ModelBuilder modelBuilder, DbContext context)
        {
            base.OnModelCreating(modelBuilder, context);
            NestedCollections.Ignore(modelBuilder);
        }
    }
}

[Skip(
    "EF Core refuses a collection of primitive collections in every relational model.",
    nameof(Edit_single_property_collection_of_collection_of_bool),
    nameof(Edit_single_property_collection_of_collection_of_char),
    nameof(Edit_single_property_collection_of_collection_of_double),
    nameof(Edit_single_property_collection_of_collection_of_int16),
    nameof(Edit_single_property_collection_of_collection_of_int32),
    nameof(Edit_single_property_collection_of_collection_of_int64),
    nameof(Edit_single_property_collection_of_collection_of_single),
    nameof(Edit_single_property_collection_of_collection_of_nullable_int32),
    nameof(Edit_single_property_collection_of_collection_of_nullable_int32_set_to_null),
    nameof(Edit_single_property_collection_of_collection_of_nullable_enum_set_to_null),
    nameof(Edit_single_property_collection_of_collection_of_nullable_enum_with_int_converter))]
[Skip(
    "Its SQL names a mixed-case table without quotes, which Hsql folds to upper case.",
    nameof(Add_and_update_top_level_optional_owned_collection_to_JSON))]
public sealed class JsonUpdate(JsonUpdate.Store fixture) : JsonUpdateTestBase<JsonUpdate.Store>(fixture)
{
    protected override void ClearLog() => Fixture.TestSqlLoggerFactory.Clear();

    public sealed class Store : JsonUpdateFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

        protected override void OnModelCreating(ModelBuilder modelBuilder, DbContext context)
        {
            base.OnModelCreating(modelBuilder, context);
            NestedCollections.Ignore(modelBuilder);
        }
    }
}

public sealed class ComplexCollectionJsonUpdate(ComplexCollectionJsonUpdate.Store fixture)
    : ComplexCollectionJsonUpdateTestBase<ComplexCollectionJsonUpdate.Store>(fixture)
{
    public sealed class Store : ComplexCollectionJsonUpdateFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

/// <summary>The suites' model has collections of primitive collections, which EF Core refuses in every relational model.</summary>
internal static class NestedCollections
{
    public static void Ignore(ModelBuilder model)
    {
        var owner = model.Entity<JsonEntityAllTypes>();
        NamesIn<JsonEntityAllTypes>().ForEach(name => owner.Ignore(name));
        NamesIn<JsonOwnedAllTypes>().ForEach(name => owner.OwnsOne(entity => entity.Reference).Ignore(name));
        NamesIn<JsonOwnedAllTypes>().ForEach(name => owner.OwnsMany(entity => entity.Collection).Ignore(name));
    }

    private static List<string> NamesIn<T>() =>
    [
        .. typeof(T).GetProperties().Select(property => property.Name)
            .Where(name => name.EndsWith("CollectionCollection", StringComparison.Ordinal)),
    ];
}
