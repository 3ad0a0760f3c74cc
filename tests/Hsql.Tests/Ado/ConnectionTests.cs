using System.Data;
using System.Data.Common;
using Dapper;
using Hsql.Ado;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Tests.Ado;

public abstract class ConnectionTests(Route route) : AdoTest(route)
{
    private string FileDatabase => $"Data Source=file:{Path.Combine(Folder, "db")}";

    [Fact]
    public void State_follows_open_and_close()
    {
        using var connection = Source.CreateConnection();
        List<ConnectionState> states = [];
        connection.StateChange += (_, change) => states.Add(change.CurrentState);
        Assert.Throws<InvalidOperationException>(() => new HsqlCommand("CALL 1", connection).ExecuteScalar());

        connection.Open();
        Assert.Throws<InvalidOperationException>(connection.Open);
        Assert.Throws<InvalidOperationException>(() => connection.ConnectionString = "mem:other");
        connection.Close();
        connection.Close();

        Assert.Equal([ConnectionState.Open, ConnectionState.Closed], states);
        Assert.Throws<InvalidOperationException>(new HsqlConnection().Open);
    }

    [Fact]
    public void Command_outlives_a_reopening_of_its_connection()
    {
        using var command = Command("SELECT name FROM t WHERE id = 1");
        Assert.Equal("one", command.ExecuteScalar());
        Db.Close();
        Db.Open();
        Assert.Equal("one", command.ExecuteScalar());
    }

    [Fact]
    public void Several_databases_are_open_at_once()
    {
        using var file = Open($"{FileDatabase};shutdown=true");
        using var memory = Open($"{NewMemoryDatabase()};shutdown=true");
        file.Execute("CREATE TABLE t (id INT); INSERT INTO t VALUES (10)");
        memory.Execute("CREATE TABLE t (id INT); INSERT INTO t VALUES (20)");

        Assert.Equal([[1, 2, 3], [10], [20]], new[] { Ids(), Ids(file), Ids(memory) });
    }

    [Fact]
    public void Factory_is_found_and_makes_every_object()
    {
        DbProviderFactories.RegisterFactory("Hsql", typeof(HsqlFactory));
        var factory = DbProviderFactories.GetFactory("Hsql");
        using var connection = factory.CreateConnection()!;
        connection.ConnectionString = Source.ConnectionString;

        Assert.Same(factory, DbProviderFactories.GetFactory(connection));
        Assert.True(factory is { CanCreateBatch: true, CanCreateCommandBuilder: true, CanCreateDataAdapter: true });
        Assert.Equal(3, connection.ExecuteScalar<int>("SELECT COUNT(*) FROM t"));
    }

    [Fact]
    public void SQL_cannot_take_readonly_back()
    {
        using var reader = Open($"{Source.ConnectionString};readonly=true");
        Record.Exception(() => reader.Execute("SET READONLY FALSE"));
        Fails(SqlError.DatabaseReadOnly, () => reader.Execute("DELETE FROM t"));
        Fails(SqlError.DatabaseReadOnly, () => reader.Execute("START TRANSACTION READ WRITE; DELETE FROM t"));
        Assert.Equal([1, 2, 3], Ids());
    }

    [Fact]
    public void Disconnect_closes_the_connection_and_it_can_reopen()
    {
        Db.Execute("START TRANSACTION; DELETE FROM t; DISCONNECT");
        Assert.Equal(ConnectionState.Closed, Db.State);
        Db.Open();
        Assert.Equal([1, 2, 3], Ids());
    }

    [Fact]
    public void Shutdown_fails_the_next_command_of_another_connection()
    {
        using var other = Source.OpenConnection();
        Db.Execute("SHUTDOWN");

        Assert.Equal("08003", Assert.Throws<HsqlException>(() => new HsqlCommand("CALL 1", other).ExecuteScalar()).SqlState);
        Assert.Equal((ConnectionState.Closed, ConnectionState.Closed), (Db.State, other.State));
    }

    /// <summary>These are about how a database opens and ends, which for a client is its server's business.</summary>
    public sealed class InProcess() : ConnectionTests(Route.InProcess)
    {
        [Fact]
        public void Ifexists_creates_nothing()
        {
            Fails(SqlError.DatabaseNotFound, () => Open($"{FileDatabase};ifexists=true"));
            Fails(SqlError.DatabaseNotFound, () => Open($"{NewMemoryDatabase()};ifexists=true"));
            Assert.Empty(Directory.GetFileSystemEntries(Folder));
        }

        [Fact]
        public void Shutdown_true_ends_the_database_with_its_last_connection()
        {
            var database = NewMemoryDatabase();
            using (Open($"{database};shutdown=true"))
            {
                Open($"{database};ifexists=true").Dispose();
            }

            Fails(SqlError.DatabaseNotFound, () => Open($"{database};ifexists=true"));
        }

        [Fact]
        public void Readonly_reads_and_refuses_to_write()
        {
            using (var writer = Open($"{FileDatabase};shutdown=true"))
            {
                writer.Execute("CREATE TABLE t (id INT); INSERT INTO t VALUES (1)");
            }

            using var reader = Open($"{FileDatabase};readonly=true;shutdown=true");
            Assert.Throws<HsqlException>(() => reader.Execute("INSERT INTO t VALUES (2)"));
            Assert.Equal([1], Ids(reader));
        }

        [Fact]
        public void Shutdown_closes_every_connection_and_they_can_reopen()
        {
            using var first = Open($"{FileDatabase};shutdown=true");
            using var second = Open($"{FileDatabase};shutdown=true");
            first.Execute("CREATE TABLE t (id INT); INSERT INTO t VALUES (1); SHUTDOWN");

            Assert.Equal((ConnectionState.Closed, ConnectionState.Closed), (first.State, second.State));
            Assert.Equal("08003", Assert.Throws<HsqlException>(() => new HsqlCommand("CALL 1", second).ExecuteScalar()).SqlState);
            second.Open();
            Assert.Equal([1], Ids(second));
        }

        [Fact]
        public async Task Data_source_keeps_its_database_until_it_is_disposed()
        {
            var database = NewMemoryDatabase();
            var source = new HsqlDataSourceBuilder(database).Build();
            await source.CreateCommand("CREATE TABLE t (id INT); INSERT INTO t VALUES (5)").ExecuteNonQueryAsync();
            await using (var plain = Open(database))
            {
                Assert.Equal([5], Ids(plain));
            }

            await source.DisposeAsync();

            Fails(SqlError.DatabaseNotFound, () => Open($"{database};ifexists=true"));
            Assert.Throws<ObjectDisposedException>(source.OpenConnection);
        }

        [Fact]
        public void Composed_data_source_has_an_engine_of_its_own()
        {
            var builder = new HsqlDataSourceBuilder(Source.ConnectionString);
            builder.Composition.AddMemoryStore();
            using var source = builder.Build();
            using var connection = source.OpenConnection();

            Fails(SqlError.TableNotFound, () => Ids(connection));
        }

        [Fact]
        public void Disposing_a_container_releases_its_files()
        {
            var services = new ServiceCollection();
            services.AddHsql(FileDatabase).AddMemoryStore().AddWal();
            using (var provider = services.BuildServiceProvider())
            {
                var source = provider.GetRequiredService<DbDataSource>();
                source.CreateCommand("CREATE TABLE t (id INT); INSERT INTO t VALUES (4)").ExecuteNonQuery();
            }

            using var connection = Open($"{FileDatabase};shutdown=true");
            Assert.Equal([4], Ids(connection));
        }
    }

    public sealed class OverSocket() : ConnectionTests(Route.Socket);

    public sealed class OverHttp() : ConnectionTests(Route.Http);
}
