using System.Data;
using Hsql.Tests.Support;

namespace Hsql.Tests.SystemTables;

public sealed class SystemTableTests : IDisposable
{
    private readonly TestDatabase _database = TestDatabase.InMemory();

    public SystemTableTests() => _database.Connect().Run("""
        CREATE TABLE secret (secret_id INT, CONSTRAINT secret_key PRIMARY KEY (secret_id),
            CONSTRAINT secret_check CHECK (ABS(secret_id) > 0));
        CREATE TABLE shown (id INT PRIMARY KEY, other INT REFERENCES secret (secret_id), u UUID, z TIMESTAMP WITH TIME ZONE);
        CREATE VIEW shown_view (n) AS SELECT ABS(secret_id) FROM secret;
        CREATE VIEW secret_view AS SELECT id FROM shown;
        CREATE TRIGGER secret_trigger AFTER DELETE ON secret CALL "secret";
        CREATE ALIAS secret_alias FOR "secret.Functions.f";
        CREATE SEQUENCE numbers;
        CREATE ROLE secret_role;
        CREATE USER secret_user PASSWORD '' ADMIN;
        CREATE USER ann PASSWORD swordfish;
        GRANT SELECT ON shown TO ann;
        GRANT SELECT ON shown_view TO ann;
        GRANT ALL ON shown TO secret_role;
        GRANT ALL ON CLASS "secret.Functions" TO secret_role
        """);

    [Fact]
    public void User_learns_nothing_of_what_is_not_theirs()
    {
        Assert.Contains(Everything("SA", "''"), row => row.Contains("SECRET", StringComparison.Ordinal));
        Assert.DoesNotContain(Everything("ANN", "swordfish"), row => row.Contains("secret", StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public void No_table_holds_a_password() => Assert.DoesNotContain(
        Everything("SA", "''"),
        row => row.Contains("swordfish", StringComparison.OrdinalIgnoreCase) || row.Contains("pbkdf2", StringComparison.OrdinalIgnoreCase));

    [Fact]
    public void View_over_a_system_table_shows_the_rows_of_its_reader()
    {
        var connection = _database.Connect();
        connection.Run("CREATE VIEW people AS SELECT \"USER\" AS name FROM information_schema.system_users; GRANT SELECT ON people TO ann");
        Assert.Equal(["ANN", "SA", "SECRET_USER"], connection.Rows("SELECT name FROM people"));

        connection.Run("CONNECT USER ann PASSWORD swordfish");
        Assert.Equal(["ANN"], connection.Rows("SELECT name FROM people"));
    }

    [Fact]
    public void Administrator_sees_every_session_and_a_user_their_own()
    {
        const string Writers = "SELECT transaction_size FROM information_schema.system_sessions WHERE NOT autocommit";
        _database.Connect().Run("START TRANSACTION; INSERT INTO secret VALUES (1), (2), (3)");
        var connection = _database.Connect();
        Assert.Equal("3", connection.Row(Writers));

        connection.Run("CONNECT USER ann PASSWORD swordfish");
        Assert.Equal("ANN", connection.Row("SELECT user_name FROM information_schema.system_sessions"));
    }

    [Fact]
    public void Snapshot_keeps_the_definitions_of_its_time()
    {
        const string Sequences = "SELECT sequence_name FROM information_schema.sequences";
        var connection = _database.Connect();
        using var transaction = connection.BeginTransaction(IsolationLevel.Snapshot);
        Assert.Equal("NUMBERS", connection.Row(Sequences));

        _database.Connect().Run("CREATE SEQUENCE later");
        Assert.Equal("NUMBERS", connection.Row(Sequences));
    }

    public void Dispose() => _database.Dispose();

    private List<string> Everything(string user, string password)
    {
        var connection = _database.Connect();
        connection.Run($"CONNECT USER {user} PASSWORD {password}");
        var tables = connection.Rows("SELECT table_name FROM information_schema.tables WHERE table_type = 'SYSTEM TABLE'");
        return [.. tables.SelectMany(table =>
            connection.Rows($"SELECT * FROM information_schema.{table}").Select(row => $"{table}: {row}"))];
    }
}
