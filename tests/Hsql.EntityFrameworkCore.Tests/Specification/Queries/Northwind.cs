using System.Data.Common;
using Hsql.Ado;
using Microsoft.EntityFrameworkCore.BulkUpdates;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.TestModels.Northwind;
using Xunit.Abstractions;
using Northwind = Hsql.EntityFrameworkCore.Tests.Specification.Queries.NorthwindFixture<
    Microsoft.EntityFrameworkCore.TestUtilities.NoopModelCustomizer>;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Queries;

[Skip(Reasons.ComparesObjects, nameof(Contains_with_local_anonymous_type_array_closure), nameof(Contains_with_local_tuple_array_closure))]
public sealed class NorthwindAggregateOperators(Northwind fixture) : NorthwindAggregateOperatorsQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindFunctions(Northwind fixture) : NorthwindFunctionsQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindGroupBy(Northwind fixture) : NorthwindGroupByQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindInclude(Northwind fixture) : NorthwindIncludeQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindJoin(Northwind fixture) : NorthwindJoinQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindKeylessEntities(Northwind fixture) : NorthwindKeylessEntitiesQueryRelationalTestBase<Northwind>(fixture);

[Skip(
    Reasons.EfRefuses,
    nameof(Client_code_using_instance_in_anonymous_type),
    nameof(Client_code_using_instance_in_static_method),
    nameof(Client_code_using_instance_method_throws),
    nameof(Client_code_unknown_method),
    nameof(Entity_equality_through_subquery_composite_key),
    nameof(Max_on_empty_sequence_throws))]
public sealed class NorthwindMiscellaneous(Northwind fixture) : NorthwindMiscellaneousQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindNavigations(Northwind fixture) : NorthwindNavigationsQueryRelationalTestBase<Northwind>(fixture);

[Skip(
    Reasons.EfRefuses,
    nameof(Correlated_collection_after_distinct_with_complex_projection_not_containing_original_identifier),
    nameof(SelectMany_with_collection_being_correlated_subquery_which_references_non_mapped_properties_from_inner_and_outer_entity),
    nameof(Member_binding_after_ctor_arguments_fails_with_client_eval))]
public sealed class NorthwindSelect(Northwind fixture) : NorthwindSelectQueryRelationalTestBase<Northwind>(fixture);

[Skip(Reasons.EfRefuses, nameof(Client_eval_Union_FirstOrDefault))]
public sealed class NorthwindSetOperations(Northwind fixture) : NorthwindSetOperationsQueryRelationalTestBase<Northwind>(fixture);

[Skip(
    Reasons.ComparesObjects,
    nameof(Where_compare_constructed_equal),
    nameof(Where_compare_constructed_multi_value_equal),
    nameof(Where_compare_constructed_multi_value_not_equal),
    nameof(Where_compare_tuple_constructed_equal),
    nameof(Where_compare_tuple_constructed_multi_value_equal),
    nameof(Where_compare_tuple_constructed_multi_value_not_equal),
    nameof(Where_compare_tuple_create_constructed_equal),
    nameof(Where_compare_tuple_create_constructed_multi_value_equal),
    nameof(Where_compare_tuple_create_constructed_multi_value_not_equal))]
public sealed class NorthwindWhere(Northwind fixture) : NorthwindWhereQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindAsNoTracking(Northwind fixture) : NorthwindAsNoTrackingQueryTestBase<Northwind>(fixture);

public sealed class NorthwindAsTracking(Northwind fixture) : NorthwindAsTrackingQueryTestBase<Northwind>(fixture);

public sealed class NorthwindChangeTracking(Northwind fixture) : NorthwindChangeTrackingQueryTestBase<Northwind>(fixture)
{
    protected override NorthwindContext CreateNoTrackingContext() => new NorthwindHsqlContext(
        new DbContextOptionsBuilder(Fixture.CreateOptions()).UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking).Options);
}

[Skip(Reasons.EfRefuses, nameof(Include_collection_with_last_no_orderby))]
public sealed class NorthwindEFPropertyInclude(Northwind fixture) : NorthwindEFPropertyIncludeQueryTestBase<Northwind>(fixture);

[Skip(Reasons.EfRefuses, nameof(Include_collection_with_last_no_orderby))]
public sealed class NorthwindIncludeNoTracking(Northwind fixture) : NorthwindIncludeNoTrackingQueryTestBase<Northwind>(fixture);

[Skip(Reasons.EfRefuses, nameof(Include_collection_with_last_no_orderby))]
public sealed class NorthwindStringInclude(Northwind fixture) : NorthwindStringIncludeQueryTestBase<Northwind>(fixture);

public sealed class NorthwindSplitInclude(Northwind fixture) : NorthwindSplitIncludeQueryTestBase<Northwind>(fixture);

public sealed class NorthwindSplitIncludeNoTracking(Northwind fixture) : NorthwindSplitIncludeNoTrackingQueryTestBase<Northwind>(fixture);

public sealed class NorthwindQueryTagging(Northwind fixture) : NorthwindQueryTaggingQueryTestBase<Northwind>(fixture);

public sealed class NorthwindCompiledQuery(Northwind fixture) : NorthwindCompiledQueryTestBase<Northwind>(fixture);

public sealed class NorthwindQueryFilters(NorthwindFixture<NorthwindQueryFiltersCustomizer> fixture)
    : NorthwindQueryFiltersQueryTestBase<NorthwindFixture<NorthwindQueryFiltersCustomizer>>(fixture);

[Skip("The test expects LIKE to ignore case.", nameof(Like_literal))]
public sealed class NorthwindDbFunctions(Northwind fixture) : NorthwindDbFunctionsQueryRelationalTestBase<Northwind>(fixture)
{
    protected override string CaseInsensitiveCollation => "NOCASE";

    protected override string CaseSensitiveCollation => "BINARY";
}

[Skip(
    "The test expects a getter to fail on a value that fits.",
    nameof(Bad_data_error_handling_invalid_cast),
    nameof(Bad_data_error_handling_invalid_cast_projection))]
[Skip(
    "The test expects a parameter's Size to cut its value.",
    nameof(Multiple_occurrences_of_FromSql_with_db_parameter_adds_two_parameters))]
[Skip(
    "The test expects quoted names to ignore case.",
    nameof(FromSqlRaw_queryable_simple_different_cased_columns_and_not_enough_columns_throws))]
public sealed class NorthwindFromSql(Northwind fixture) : FromSqlQueryTestBase<Northwind>(fixture)
{
    protected override DbParameter CreateDbParameter(string name, object value) => new HsqlParameter(name, value);
}

public sealed class NorthwindSql(Northwind fixture) : NorthwindSqlQueryTestBase<Northwind>(fixture)
{
    protected override DbParameter CreateDbParameter(string name, object value) => new HsqlParameter(name, value);
}

[Skip(Reasons.UnorderedFirst, nameof(Delete_Where_predicate_with_GroupBy_aggregate))]
public sealed class NorthwindBulkUpdates(NorthwindBulkFixture fixture, ITestOutputHelper output)
    : NorthwindBulkUpdatesRelationalTestBase<NorthwindBulkFixture>(fixture, output);
