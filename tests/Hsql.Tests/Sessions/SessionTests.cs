using System.Data;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Sessions;

/// <summary>What takes more than one connection, or a reopen, to show.</summary>
public sealed class SessionTests : IDisposable
{
    private readonly TestDatabase _database = TestDatabase.InFiles();
    private readonly HsqlConnection _admin;

    public SessionTests() => _admin = _database.Connect();

    public void Dispose() => _database.Dispose();

    [Fact]
    public void Each_session_has_its_own_temporary_rows()
    {
        var other = _database.Connect();
        _admin.Run("CREATE TEMP TABLE t(i INTEGER PRIMARY KEY) ON COMMIT PRESERVE ROWS; CREATE VIEW v AS SELECT SUM(i) AS total FROM t");
        _admin.Run("INSERT INTO t VALUES (1)");
        other.Run("INSERT INTO t VALUES (1)");
        other.Run("INSERT INTO t VALUES (2)");
        Assert.Equal(("1", "3"), (_admin.Row("SELECT * FROM v"), other.Row("SELECT * FROM v")));
        _admin.Fails("25000", "ALTER TABLE t ADD j INTEGER");
        other.Close();
        _admin.Run("ALTER TABLE t ADD j INTEGER");
        Assert.Equal("NULL", _database.Connect().Row("SELECT * FROM v"));
    }

    [Fact]
    public void A_revoked_right_stops_a_prepared_command()
    {
        _admin.Run("CREATE TABLE t(i INTEGER); CREATE USER ann PASSWORD \"\"; GRANT SELECT ON t TO ann");
        using var command = _database.Connect("User ID=ann").Command("SELECT COUNT(*) FROM t");
        Assert.Equal(0, command.ExecuteScalar());
        _admin.Run("REVOKE SELECT ON t FROM ann");
        Assert.Equal(SqlError.AccessDenied, Assert.Throws<HsqlException>(command.ExecuteScalar).Error);
    }

    [Theory]
    [InlineData("SHUTDOWN IMMEDIATELY")]
    [InlineData("SHUTDOWN SCRIPT")]
    public void Passwords_are_checked_and_never_stored(string shutdown)
    {
        _admin.Run($"CREATE USER ann PASSWORD \"swordfish\"; SET PASSWORD \"swordfish\"; {shutdown}");
        Assert.All(
            Directory.GetFiles(Path.GetDirectoryName(_database.PathOf(""))!),
            file => Assert.DoesNotContain("swordfish", File.ReadAllText(file), StringComparison.OrdinalIgnoreCase));
        Assert.Throws<HsqlException>(() => _database.Connect());
        Assert.Equal("ANN", _database.Connect("User ID=ann;Password=SwordFish").Row("CALL USER()"));
        Assert.Throws<HsqlException>(() => _database.Connect("User ID=ann;Password=sword"));
        _database.Connect("Password=swordfish").Run("SET PASSWORD \"\"");
    }

    [Fact]
    public void Only_an_administrator_sets_properties_by_connecting()
    {
        _admin.Run("CREATE TABLE t(v VARCHAR(1)); CREATE USER ann PASSWORD \"\"; SHUTDOWN");
        _database.Connect("User ID=ann;sql.enforce_strict_size=true");
        Assert.Equal(1, _database.Connect().Run("INSERT INTO t VALUES ('long')"));
    }

    [Fact]
    public void A_sequence_repeats_no_value_after_a_crash()
    {
        _admin.Run("CREATE SEQUENCE s; CREATE TABLE t(i INTEGER); CALL NEXT VALUE FOR s; SHUTDOWN IMMEDIATELY");
        _database.Connect().Run("START TRANSACTION; INSERT INTO t VALUES (NEXT VALUE FOR s); COMMIT; SHUTDOWN IMMEDIATELY");
        Assert.Equal("1 | 2", _database.Connect().Row("SELECT i, NEXT VALUE FOR s FROM t"));
    }

    [Fact]
    public void A_reader_outlives_the_alteration_of_its_table()
    {
        _admin.Run("CREATE TABLE t(i INTEGER, j INTEGER); INSERT INTO t VALUES (1, 2)");
        var reader = _database.Connect();
        reader.Run("START TRANSACTION ISOLATION LEVEL SNAPSHOT; SELECT * FROM t");
        _admin.Run("ALTER TABLE t DROP j");
        Assert.Equal(("1 | 2", "1"), (reader.Row("SELECT * FROM t"), _admin.Row("SELECT * FROM t")));
    }

    [Fact]
    public void SCRIPT_overwrites_no_file()
    {
        _admin.Fails("S1000", $"SCRIPT '{_database.PathOf(".properties")}'");
        _admin.Run("SHUTDOWN");
        Assert.Equal("1", _database.Connect().Row("CALL 1"));
    }

    [Fact]
    public void DISCONNECT_rolls_back_and_closes()
    {
        _admin.Run("CREATE TABLE t(i INTEGER); START TRANSACTION; INSERT INTO t VALUES (1); DISCONNECT");
        Assert.NotEqual(ConnectionState.Open, _admin.State);
        Assert.Empty(_database.Connect().Rows("SELECT * FROM t"));
    }
}
