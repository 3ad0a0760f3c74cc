namespace Hsql.Storage.Postgres.Tests;

public sealed class ChangeTests(PostgresServer server) : PostgresTest(server)
{
    [SkippableFact]
    public void Rows_are_on_the_server_under_natural_names()
    {
        Db.Run(""""
            CREATE POSTGRES TABLE item (id INT PRIMARY KEY, "Odd ""name""; --" VARCHAR(20), price DECIMAL(8,2));
            INSERT INTO item VALUES (1, 'a"b\', 1.50), (2, 'NULL', NULL), (3, NULL, 3);
            UPDATE item SET price = price * 2 WHERE id = 1;
            DELETE FROM item WHERE id = 3
            """");

        Assert.Equal(["1 | a\"b\\ | 3.00", "2 | NULL | NULL"], Remote("SELECT * FROM item ORDER BY id"));
        Assert.Equal(["2"], Remote("SELECT id FROM item WHERE \"Odd \"\"name\"\"; --\" = 'NULL'"));
    }

    [SkippableFact]
    public void A_table_without_a_key_keeps_equal_rows_apart()
    {
        Db.Run("CREATE POSTGRES TABLE t (a INT); INSERT INTO t VALUES (1), (1), (2)");

        Assert.Equal(2, Db.Run("UPDATE t SET a = 5 WHERE a = 1"));
        Assert.Equal(1, Db.Run("DELETE FROM t WHERE a = 2"));
        Assert.Equal(["5", "5"], Db.Rows("SELECT * FROM t"));
    }

    [SkippableTheory]
    [InlineData("PRIMARY KEY")]
    [InlineData("UNIQUE")]
    public void Keys_are_checked_when_the_statement_ends(string key)
    {
        Db.Run($"CREATE POSTGRES TABLE t (id INT {key}, v CHAR); INSERT INTO t VALUES (1, 'a'), (2, 'b'), (3, 'c')");

        Db.Run("UPDATE t SET id = id + 1; UPDATE t SET id = 6 - id");
        Db.Fails("23000", "UPDATE t SET id = 9 WHERE id < 4");

        Assert.Equal(["2 | c", "3 | b", "4 | a"], Db.Rows("SELECT * FROM t ORDER BY id"));
    }

    [SkippableFact]
    public void Failed_statements_and_savepoints_take_back_only_their_own_changes()
    {
        Db.Run("CREATE POSTGRES TABLE t (id INT PRIMARY KEY CHECK (id < 9000)); START TRANSACTION; INSERT INTO t VALUES (1)");

        Db.Fails("23000", "INSERT INTO t VALUES (2), (1)");
        Db.Fails("23000", $"INSERT INTO t {Numbers(2, 9000)}");
        Db.Run("INSERT INTO t VALUES (3); SAVEPOINT a; INSERT INTO t VALUES (4); SAVEPOINT b; DELETE FROM t; ROLLBACK TO SAVEPOINT b");
        Assert.Equal(["1", "3", "4"], Db.Rows("SELECT id FROM t ORDER BY id"));
        Db.Run("ROLLBACK TO SAVEPOINT a; INSERT INTO t VALUES (5)");
        Assert.Empty(Remote("SELECT id FROM t"));
        Db.Run("COMMIT; START TRANSACTION; DELETE FROM t; ROLLBACK");

        Assert.Equal(["1", "3", "5"], Remote("SELECT id FROM t ORDER BY id"));
    }

    [SkippableFact]
    public void A_statement_does_not_see_its_own_rows()
    {
        Db.Run($"CREATE POSTGRES TABLE t (id INT PRIMARY KEY); INSERT INTO t {Numbers(1, 3000)}");

        Assert.Equal(3000, Db.Run("INSERT INTO t SELECT id + 3000 FROM t"));
        Assert.Equal("6000 | 18003000", Db.Row("SELECT COUNT(*), SUM(id) FROM t"));
    }

    [SkippableFact]
    public void An_open_reader_keeps_its_rows_while_its_transaction_writes_and_fails()
    {
        Db.Run($"CREATE POSTGRES TABLE t (id INT PRIMARY KEY); START TRANSACTION; INSERT INTO t {Numbers(1, 3000)}");
        using var command = Db.Command("SELECT id FROM t");
        using var reader = command.ExecuteReader();
        Assert.True(reader.Read());

        Db.Fails("23000", "INSERT INTO t VALUES (1)");
        Db.Run("DELETE FROM t WHERE id > 10");

        Assert.Equal("10", Db.Row("SELECT COUNT(*) FROM t"));
        Assert.Equal(2999, reader.RemainingRows().Count);
    }

    [SkippableTheory]
    [InlineData("POSTGRES", "POSTGRES")]
    [InlineData("POSTGRES", "MEMORY")]
    [InlineData("MEMORY", "POSTGRES")]
    public void Foreign_keys_hold_and_cascade(string parent, string child)
    {
        var db = Open(InFiles);
        db.Run($"""
            CREATE {parent} TABLE p (id INT PRIMARY KEY);
            CREATE {child} TABLE c (id INT PRIMARY KEY, p INT REFERENCES p ON DELETE CASCADE ON UPDATE CASCADE);
            CREATE {child} TABLE r (p INT REFERENCES p);
            INSERT INTO p VALUES (1), (2), (3), (9); INSERT INTO c VALUES (10, 1), (20, 2), (30, 3), (40, NULL); INSERT INTO r VALUES (9)
            """);

        db.Fails("23000", "INSERT INTO c VALUES (50, 5)");
        db.Fails("23000", "DELETE FROM p");
        db.Fails("23000", "UPDATE p SET id = 8 WHERE id = 9");
        db.Run("UPDATE p SET id = id + 1 WHERE id < 9; DELETE FROM p WHERE id = 3");

        Assert.Equal(["10 | 2", "30 | 4", "40 | NULL"], db.Rows("SELECT * FROM c ORDER BY id"));
    }

    [SkippableFact]
    public void A_table_can_refer_to_itself()
    {
        Db.Run("""
            CREATE POSTGRES TABLE t (id INT PRIMARY KEY, up INT REFERENCES t ON DELETE CASCADE ON UPDATE CASCADE);
            INSERT INTO t VALUES (3, 2), (2, 1), (1, NULL), (4, 4);
            UPDATE t SET id = id + 1
            """);
        Assert.Equal(["2 | NULL", "3 | 2", "4 | 3", "5 | 5"], Db.Rows("SELECT * FROM t ORDER BY id"));

        Db.Run("DELETE FROM t WHERE id = 2");
        Assert.Equal(["5 | 5"], Db.Rows("SELECT * FROM t"));
    }

    [SkippableFact]
    public void Random_changes_with_cascades_match_a_memory_table()
    {
        var random = new Random(1);
        string[] stores = ["MEMORY", "POSTGRES"];
        foreach (var store in stores)
        {
            Db.Run($"""
                CREATE {store} TABLE {store}_t (id INT PRIMARY KEY,
                    up INT REFERENCES {store}_t ON DELETE CASCADE ON UPDATE CASCADE, u INT UNIQUE)
                """);
        }

        for (var step = 0; step < 300; step++)
        {
            var (a, b, c) = (random.Next(8), random.Next(8), random.Next(8));
            var sql = random.Next(8) switch
            {
                0 or 1 => $"INSERT INTO @ VALUES ({a}, {b}, {c}), ({b}, NULL, NULL)",
                2 => $"UPDATE @ SET id = MOD(id + {a}, 8) WHERE id >= {b / 3}",
                3 => $"UPDATE @ SET id = 7 - id, up = {a}",
                4 => $"UPDATE @ SET u = MOD(u + 1, 8), up = 7 - up WHERE id <> {a}",
                5 => $"DELETE FROM @ WHERE id = {a}",
                _ => $"""
                    MERGE INTO @ t USING (VALUES ({a}), ({a + 1})) AS s (id) ON t.id = s.id
                    WHEN MATCHED THEN UPDATE SET id = {b} WHEN NOT MATCHED THEN INSERT VALUES (s.id, {c}, NULL)
                    """,
            };
            var outcomes = Array.ConvertAll(stores, store =>
            {
                var failure = Record.Exception(() => Db.Run(sql.Replace("@", $"{store}_t", StringComparison.Ordinal)));
                return $"{((Ado.HsqlException?)failure)?.SqlState}: {string.Join("; ", Db.Rows($"SELECT * FROM {store}_t ORDER BY id"))}";
            });

            Assert.True(outcomes[0] == outcomes[1], $"{sql} gave {outcomes[1]} instead of {outcomes[0]}");
        }
    }

    [SkippableFact]
    public void Merge_and_returning_give_the_stored_rows()
    {
        Db.Run("CREATE POSTGRES TABLE t (id INT IDENTITY, n INT DEFAULT 7)");

        Assert.Equal(["0 | 7", "1 | 8"], Db.Rows("INSERT INTO t (n) VALUES (DEFAULT), (8) RETURNING id, n"));
        Assert.Equal(["1 | 9"], Db.Rows("UPDATE t SET n = n + 1 WHERE id = 1 RETURNING id, n"));
        Db.Run("""
            MERGE INTO t USING (VALUES (1, 1), (5, 5)) AS s (id, n) ON t.id = s.id
            WHEN MATCHED THEN UPDATE SET n = t.n + s.n WHEN NOT MATCHED THEN INSERT VALUES (s.id, s.n)
            """);
        Assert.Equal(["6"], Db.Rows("INSERT INTO t (n) VALUES (6) RETURNING id"));
        Assert.Equal(["0 | 7"], Db.Rows("DELETE FROM t WHERE n = 7 RETURNING *"));
        Assert.Equal(["1 | 10", "5 | 5", "6 | 6"], Db.Rows("SELECT * FROM t ORDER BY id"));

        Db.Run("TRUNCATE TABLE t RESTART IDENTITY");
        Assert.Equal(["0"], Db.Rows("INSERT INTO t (n) VALUES (1) RETURNING id"));
        Db.Run("ALTER TABLE t ALTER COLUMN id RESTART WITH 50");
        Assert.Equal(["50"], Db.Rows("INSERT INTO t (n) VALUES (1) RETURNING id"));
    }

    [SkippableFact]
    public void Triggers_see_old_and_new_rows()
    {
        List<string> seen = [];
        var db = Open(
            add: parts => parts.AddTrigger("note", change => seen.Add($"{change.OldRow?.Get<string>(1)}>{change.NewRow?.Get<string>(1)}")));
        db.Run("CREATE POSTGRES TABLE t (id INT PRIMARY KEY, v VARCHAR)");
        foreach (var action in (string[])["INSERT", "UPDATE", "DELETE"])
        {
            db.Run($"CREATE TRIGGER on_{action} AFTER {action} ON t FOR EACH ROW QUEUE 0 CALL \"note\"");
        }

        db.Run("INSERT INTO t VALUES (1, 'a'); UPDATE t SET v = 'b'; UPDATE t SET id = 2, v = 'c'; DELETE FROM t");

        Assert.Equal([">a", "a>b", "b>c", "c>"], seen);
    }

    internal static string Numbers(int first, int last) =>
        $"WITH RECURSIVE n (i) AS (SELECT {first} UNION ALL SELECT i + 1 FROM n WHERE i < {last}) SELECT i FROM n";
}
