using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Storage.Tests.Contract;

/// <summary>Shows that the contract can fail, and that it then names the right rule.</summary>
public sealed class FlawedStoreTests
{
    private const string Values = nameof(StoreContract.Table_gives_back_every_value_exactly);
    private const string Gaps = nameof(StoreContract.Scan_follows_row_ids_across_gaps);
    private const string Filters = nameof(StoreContract.Scan_keeps_every_row_that_meets_the_filters);
    private const string Order = nameof(StoreContract.Index_orders_every_type);
    private const string Throws = nameof(StoreContract.Write_that_throws_leaves_the_table_as_it_was);
    private const string Refusals = nameof(StoreContract.Sql_reports_what_the_store_refuses);

    private static readonly (Flaw Flaw, string Test, string Rule)[] Catches =
    [
        (Flaw.TrimsText, Values, "exactly as they were last written"),
        (Flaw.TurnsEmptyIntoNull, Values, "NULL is read as NULL and nothing else is"),
        (Flaw.HidesNulls, Values, "sets MayHaveNulls"),
        (Flaw.KeepsOldBatch, Values, "Fetch resets the batch"),
        (Flaw.StopsAtGap, Gaps, "across any gaps"),
        (Flaw.RepeatsLastId, Gaps, "returns an id above those that it gave"),
        (Flaw.FiltersWithoutCollation, Filters, "leaves out only rows that fail a filter"),
        (Flaw.SortsWithoutCollation, Order, "under each column's collation"),
        (Flaw.SortsNullLast, Order, "NULL first"),
        (Flaw.KeepsDeletedEntries, Order, "one entry for each row"),
        (Flaw.IncludesHighBound, nameof(StoreContract.Index_gives_the_entries_of_a_range), "between the bounds"),
        (Flaw.SharesRowsByName, nameof(StoreContract.Tables_and_indexes_are_apart), "are apart"),
        (Flaw.RefusesTooLate, Throws, "leaves the table as it was"),
        (Flaw.WritesFileLast, Throws, "leaves the table as it was"),
        (Flaw.RefusesObscurely, Throws, "fails with an HsqlException"),
        (Flaw.AcceptsRefusedType, Refusals, "fails with an HsqlException"),
        (Flaw.AllowsOneReader, nameof(StoreContract.Reads_may_overlap), "may overlap"),
        (Flaw.TrimsText, nameof(StoreContract.Sql_gives_back_every_value_exactly), "exactly as they were last written"),
        (Flaw.FiltersWithoutCollation, nameof(StoreContract.Sql_filters_and_orders_every_type), "whatever was pushed down"),
        (Flaw.UpdatesOnce, nameof(StoreContract.Sql_rolls_back), "takes back exactly"),
        (Flaw.KeepsRowsAfterShutdown, nameof(StoreContract.Sql_reopens_after_each_kind_of_shutdown), "reopens with its committed rows"),
        (Flaw.KeepsRowsAfterShutdown, nameof(StoreContract.Sql_moves_a_table_in_and_out), "SET TYPE moves"),
    ];

    public static IEnumerable<object[]> Flaws => Catches.Select(row => new object[] { row.Flaw, row.Test, row.Rule });

    public static TheoryData<string> Tests => [.. Catches.Select(row => row.Test).Distinct()];

    [Theory]
    [MemberData(nameof(Flaws))]
    public void Flaw_is_caught_under_its_rule(Flaw flaw, string test, string rule)
    {
        var breach = Assert.Throws<StoreContractException>(Test(flaw, test));

        Assert.True(breach.Rule.Contains(rule, StringComparison.Ordinal), breach.Message);
        Assert.StartsWith($"Broken rule: {breach.Rule}", breach.Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Tests))]
    public void Same_store_without_a_flaw_passes(string test) => Test(Flaw.None, test)();

    [Fact]
    public void Failure_shows_the_smallest_case()
    {
        var breach = Assert.Throws<StoreContractException>(Test(Flaw.FiltersWithoutCollation, Filters));

        Assert.Equal(
            """
            Broken rule: A scan leaves out only rows that fail a filter, by SqlOrder under the column's collation.
            Expected the row ids [4], but got [].
            The smallest case found, on a table of (C0 CHAR):
              Insert(4, ('a '))
              Scan from 0, columns [], filters [C0 = 'a'], room for 1024
            """,
            breach.Message);
    }

    [Fact]
    public void Random_case_shrinks_to_the_rows_that_matter()
    {
        var breach = Assert.Throws<StoreContractException>(new Contract(Flaw.SortsNullLast).Random_index_ranges_agree_with_a_model);

        Assert.Equal(2, breach.Message.Split('\n').Count(line => line.StartsWith("  Insert(", StringComparison.Ordinal)));
    }

    [Fact]
    public void Random_cases_find_a_flaw_that_needs_many_rows()
    {
        var breach = Assert.Throws<StoreContractException>(new Contract(Flaw.LosesFortyThirdRow).Random_scans_agree_with_a_model);

        Assert.Contains("The smallest case found", breach.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Unavailable_store_is_skipped_with_its_reason()
    {
        var contract = new Contract(Flaw.None, "No server.");

        Assert.Equal("No server.", Assert.Throws<SkipException>(contract.Sql_rolls_back).Message);
        Assert.Equal("No server.", Assert.Throws<SkipException>(contract.Reads_may_overlap).Message);
    }

    private static Action Test(Flaw flaw, string name) => typeof(StoreContract).GetMethod(name)!.CreateDelegate<Action>(new Contract(flaw));

    private sealed class Contract(Flaw flaw, string? whyUnavailable = null) : StoreContract
    {
        protected override string? WhyUnavailable => whyUnavailable;

        protected override void AddStore(HsqlBuilder builder) => builder.Services.AddSingleton(
            new StoreRegistration("FLAWED", services => new FlawedStore(flaw, services.GetRequiredService<StoreContext>())));

        protected override bool RefusesType(SqlType type) => type.Kind == SqlKind.Uuid;

        protected override bool RefusesValue(SqlType type, SqlValue value) =>
            value.Reference is string text && text.Contains('\0', StringComparison.Ordinal);
    }
}
