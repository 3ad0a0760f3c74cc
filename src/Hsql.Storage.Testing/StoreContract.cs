using Xunit;

namespace Hsql.Storage.Testing;

/// <summary>What every store must do. Derive a public class in an xunit project, and override <see cref="AddStore"/>.</summary>
/// <remarks>
/// An <see cref="ITableStore"/> is called directly and through SQL, and any other store through SQL. A failure is a
/// <see cref="StoreContractException"/> that names the rule and shows the smallest case found. A store must take INTEGER and BIGINT.
/// </remarks>
public abstract class StoreContract
{
    /// <summary>Why the store cannot be tested here, such as a missing server. Every test is then skipped with this reason.</summary>
    protected virtual string? WhyUnavailable => null;

    /// <summary>Multiplies the number of random cases, and the size of the largest table.</summary>
    protected virtual int Effort => 1;

    /// <summary>Picks the random cases. The same seed gives the same ones.</summary>
    protected virtual int Seed => 1;

    private Domain Domain
    {
        get
        {
            var reason = WhyUnavailable;
            Skip.If(reason is not null, reason);
            return new(RefusesType, RefusesValue);
        }
    }

    private SqlCases Sql => new(AddStore, Domain);

    /// <summary>The edge values of every type, and NULL, through insertions, updates, reads and projections.</summary>
    [SkippableFact]
    public void Table_gives_back_every_value_exactly() => Directly(cases => Search.Each(cases.Values()));

    /// <summary>Row ids that are far apart, out of order, or used again.</summary>
    [SkippableFact]
    public void Scan_follows_row_ids_across_gaps() => Directly(cases => Search.Each([cases.Gaps()]));

    /// <summary>Each comparison with each edge value, under every collation.</summary>
    [SkippableFact]
    public void Scan_keeps_every_row_that_meets_the_filters() => Directly(cases => Search.Each(cases.Filters()));

    /// <summary>The order of every type and collation, with NULLs and repeated keys.</summary>
    [SkippableFact]
    public void Index_orders_every_type() => Directly(cases => Search.Each(cases.Order()));

    /// <summary>Open, closed and missing bounds, in both directions.</summary>
    [SkippableFact]
    public void Index_gives_the_entries_of_a_range() => Directly(cases => Search.Each(cases.Ranges()));

    /// <summary>Ascending, descending and scattered keys, in numbers that split and merge a tree's nodes.</summary>
    [SkippableFact]
    public void Large_index_stays_ordered_while_it_grows_and_shrinks() =>
        Directly(cases => Search.Each(new[] { 1, -1, 7919, 7919L << 17 }.Select(stride => cases.DeepIndex(15_000 * Effort, stride))));

    /// <summary>Two tables with one schema, and two indexes with one key.</summary>
    [SkippableFact]
    public void Tables_and_indexes_are_apart() => Directly(cases => Search.Each([cases.Apart()]));

    /// <summary>Refused values, and a full disk under <see cref="StoreContext.Files"/>.</summary>
    [SkippableFact]
    public void Write_that_throws_leaves_the_table_as_it_was()
    {
        Directly(cases => Search.Each(cases.Refusals()));

        // A failed write may end the use of the whole store, so each case gets a new one.
        for (var write = 0; write < DirectCases.KindsOfWrite; write++)
        {
            Directly(cases => Search.Each(cases.FullDisk().Skip(write).Take(1)));
        }
    }

    /// <summary>Scans, fetches, index reads and index builds on several threads.</summary>
    [SkippableFact]
    public void Reads_may_overlap() => Directly(cases => Search.Each([cases.Overlap()]));

    /// <summary>Random writes, scans and reads against a model.</summary>
    [SkippableFact]
    public void Random_scans_agree_with_a_model() => Directly(cases => Search.Randomly(15 * Effort, Seed, cases.RandomRows));

    /// <summary>Random writes and ranges, on keys of up to three columns, against a model.</summary>
    [SkippableFact]
    public void Random_index_ranges_agree_with_a_model() => Directly(cases => Search.Randomly(20 * Effort, Seed, cases.RandomIndexes));

    /// <summary>The edge values of every type, and NULL, through INSERT and SELECT.</summary>
    [SkippableFact]
    public void Sql_gives_back_every_value_exactly() => Search.Each(Sql.Values());

    /// <summary>Comparisons, IN, IS NULL, ORDER BY and LIMIT on every type and collation, without an index and with one.</summary>
    [SkippableFact]
    public void Sql_filters_and_orders_every_type() => Search.Each(Sql.Queries());

    /// <summary>What <see cref="RefusesType"/> and <see cref="RefusesValue"/> name gives an error, and changes nothing.</summary>
    [SkippableFact]
    public void Sql_reports_what_the_store_refuses()
    {
        var cases = Sql.Refusals().ToList();
        Skip.If(cases.Count == 0, "The store refuses nothing.");
        Search.Each(cases);
    }

    /// <summary>Rollbacks, nested savepoints and failed statements.</summary>
    [SkippableFact]
    public void Sql_rolls_back() => Search.Each([Sql.Rollbacks()]);

    /// <summary>Readers on other connections, during and after commits.</summary>
    [SkippableFact]
    public void Sql_readers_see_whole_commits() => Search.Each([Sql.Isolation()]);

    /// <summary>SHUTDOWN plain, COMPACT, SCRIPT and IMMEDIATELY, each with a transaction open.</summary>
    [SkippableFact]
    public void Sql_reopens_after_each_kind_of_shutdown() => Search.Each(Sql.Reopenings());

    /// <summary>ALTER TABLE SET TYPE, to MEMORY and back.</summary>
    [SkippableFact]
    public void Sql_moves_a_table_in_and_out() => Search.Each([Sql.Moves()]);

    /// <summary>Random changes, queries, transactions, indexes, checkpoints and shutdowns against a model.</summary>
    [SkippableFact]
    public void Sql_random_statements_agree_with_a_model() => Search.Randomly(12 * Effort, Seed, Sql.RandomStatements);

    /// <summary>Registers the store, as an application would. It is called for each database that a test opens.</summary>
    protected abstract void AddStore(HsqlBuilder builder);

    /// <summary>Whether the store refuses columns of a type. No other test then uses the type.</summary>
    protected virtual bool RefusesType(SqlType type) => false;

    /// <summary>Whether the store refuses a value, which is not NULL, in a column of a type. Queries may still compare with it.</summary>
    protected virtual bool RefusesValue(SqlType type, SqlValue value) => false;

    private void Directly(Action<DirectCases> test)
    {
        var domain = Domain;
        using var database = new TestDatabase(AddStore);
        using var connection = database.Connect();
        Skip.IfNot(database.Store is ITableStore, "The store is no ITableStore, so only SQL reaches it.");
        test(new(database, domain));

        // The engine knows nothing of these tables, so it has nothing to save.
        connection.Run("SHUTDOWN IMMEDIATELY");
    }
}
