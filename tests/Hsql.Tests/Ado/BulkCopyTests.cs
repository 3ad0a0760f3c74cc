using System.Data;
using Dapper;
using Hsql.Ado;
using Microsoft.Data.Sqlite;

namespace Hsql.Tests.Ado;

public abstract class BulkCopyTests(Route route) : AdoTest(route)
{
    [Fact]
    public async Task Rows_come_from_another_provider_by_name()
    {
        await using var sqlite = new SqliteConnection("Data Source=:memory:");
        await using var reader = await sqlite.ExecuteReaderAsync("SELECT 'four' AS name, 4 AS id UNION ALL SELECT NULL, 5");

        Assert.Equal(2, await Into("public.t").WriteToServerAsync(reader));
        Assert.Equal([(4, "four"), (5, null)], Db.Query<(int, string?)>("SELECT * FROM t WHERE id > 3 ORDER BY id"));
    }

    [Fact]
    public void Mappings_choose_columns_and_names_are_quoted()
    {
        Db.Execute("CREATE TABLE \"x\"\"; DROP TABLE t --\" (id INTEGER IDENTITY, \"the name\" VARCHAR, old INT)");
        var copy = Into("x\"; DROP TABLE t --");
        copy.ColumnMappings.Add("name", "the name");
        copy.ColumnMappings.Add(0, "old");
        copy.WriteToServer(Read("SELECT * FROM t WHERE id = 2"));

        Assert.Equal((0, "two", 2), Db.QuerySingle<(int, string, int)>("SELECT * FROM \"x\"\"; DROP TABLE t --\""));
    }

    [Fact]
    public void Table_is_copied_into_itself_by_position_with_progress()
    {
        CreateNumbers(2500);
        List<long> progress = [];
        var copy = Into("numbers");
        copy.NotifyAfter = 1000;
        copy.RowsCopied += (_, count) => progress.Add(count);

        Assert.Equal(2500, copy.WriteToServer(Read("SELECT n + 2500 FROM numbers")));
        Assert.Equal([1000, 2000], progress);
    }

    [Fact]
    public void Bad_row_is_numbered_and_undoes_the_copy()
    {
        var error = Assert.Throws<HsqlException>(() => Into("t").WriteToServer(Table(4, 5, 1)));
        Assert.StartsWith("Row 3 ", error.Message, StringComparison.Ordinal);
        Assert.Equal([1, 2, 3], Ids());
    }

    [Fact]
    public void Copy_joins_an_open_transaction_and_a_failed_one_leaves_it_usable()
    {
        using var transaction = Db.BeginTransaction();
        Into("t").WriteToServer(Table(4));
        Assert.Throws<HsqlException>(() => Into("t").WriteToServer(Table(5, 4)));
        Assert.Equal([1, 2, 3, 4], Ids());
        transaction.Rollback();
        Assert.Equal([1, 2, 3], Ids());
    }

    [Fact]
    public void Unknown_names_are_refused()
    {
        Fails(SqlError.TableNotFound, () => Into("absent").WriteToServer(Table(4)));
        Fails(SqlError.ColumnNotFound, () => Into("t").WriteToServer(Read("SELECT name AS nmae, id FROM t")));
        Assert.Throws<InvalidOperationException>(() => Into("").WriteToServer(Table(4)));
    }

    [Fact]
    public async Task Bad_row_far_into_a_copy_is_numbered()
    {
        var error = await Assert.ThrowsAsync<HsqlException>(() => Into("t").WriteToServerAsync(Table([.. Enumerable.Range(4, 2344), 7])));

        Assert.StartsWith("Row 2345 ", error.Message, StringComparison.Ordinal);
        Assert.Equal([1, 2, 3], Ids());
    }

    [Fact]
    public async Task Token_stops_a_copy_that_waits_for_a_lock()
    {
        await using var other = Source.OpenConnection();
        other.Execute("START TRANSACTION; INSERT INTO t VALUES (5, NULL)");
        using var cancellation = new CancellationTokenSource(100);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Into("t").WriteToServerAsync(Table(4, 5), cancellation.Token));
        Assert.Equal([1, 2, 3], Ids());
    }

    private static DataTable Table(params int[] ids)
    {
        var table = new DataTable { Columns = { { "id", typeof(int) } } };
        Array.ForEach(ids, id => table.Rows.Add(id));
        return table;
    }

    private HsqlBulkCopy Into(string table) => new(Db) { DestinationTableName = table };

    /// <summary>Only here does a pending task show that its statement already waits, which decides the victim.</summary>
    public sealed class InProcess() : BulkCopyTests(Route.InProcess)
    {
        [Fact]
        public async Task Copy_that_loses_a_deadlock_reports_it()
        {
            await using var other = Source.OpenConnection();
            await using var mine = Db.BeginTransaction();
            await using var theirs = other.BeginTransaction();
            Db.Execute("INSERT INTO t VALUES (4, NULL)");
            other.Execute("INSERT INTO t VALUES (5, NULL)");
            var waiting = other.ExecuteAsync("INSERT INTO t VALUES (4, NULL)");

            var error = Fails(SqlError.SerializationFailure, () => Into("t").WriteToServer(Table(6, 5)));
            Assert.StartsWith("Row 2 ", error.Message, StringComparison.Ordinal);
            Assert.Equal(1, await waiting);
        }
    }

    public sealed class OverSocket() : BulkCopyTests(Route.Socket);

    public sealed class OverHttp() : BulkCopyTests(Route.Http);
}
