using Hsql.Storage.Postgres.Tests;
using Hsql.Tests.Suites;
using Hsql.Tests.Support;
using Npgsql;

namespace Hsql.Cli.Tests.Transfer;

/// <summary>Transfers with a real PostgreSQL, and to the real HSQLDB 1.8.</summary>
public sealed class OtherEngineTests(PostgresServer server) : TransferTest, IClassFixture<PostgresServer>
{
    private const string CountForeignKeys = "SELECT COUNT(*) FROM information_schema.system_crossreference";

    [SkippableFact]
    public async Task ChinookGoesThroughEveryEngineWithEqualRows()
    {
        var database = server.CreateDatabase();
        Hsql("first", $"START TRANSACTION; {File.ReadAllText(SharedFiles.Require("data/chinook/Chinook_Db2.sql"))}; COMMIT");
        AssertNotes(
        [
            .. Copy("file:first", "chinook.db"), .. Copy("chinook.db", $"postgresql:{database}"),
            .. Copy($"postgresql:{database}", "file:second"), .. Copy("file:second", "hsqldb18:old"),
        ]);

        var tables = Hsql("first", "SELECT table_name FROM information_schema.tables WHERE table_schema = 'PUBLIC'");
        var answers = await Oracle.Ask(
            [.. tables.Select(table => $"SELECT * FROM {table} ORDER BY 1, 2"), CountForeignKeys],
            $"jdbc:hsqldb:file:{At("old")};ifexists=true");
        var expected = Hsql("first", string.Join(';', tables.Select(table => $"SELECT * FROM \"{table}\" ORDER BY 1, 2")));
        Assert.Equal(15_607, expected.Count);
        Assert.Equal([.. expected, "11"], answers.SelectMany(rows => rows));
    }

    [SkippableFact]
    public async Task TheRealEngineOpensEveryTypeAndDefinition()
    {
        string[] views =
        [
            "SELECT * FROM hen WHERE name LIKE 'a%' ORDER BY name DESC",
            "SELECT id FROM hen UNION ALL SELECT id FROM egg",
            "SELECT CASE WHEN egg IS NULL THEN 'no' ELSE 'yes' END, UPPER(name) || '!', COALESCE(egg, 0) + 1, -id FROM hen",
            "SELECT hen.id FROM hen JOIN egg ON egg.hen = hen.id WHERE EXISTS (SELECT * FROM laid) AND hen.id IN (SELECT hen FROM egg)",
            "SELECT d.n, (SELECT MAX(id) FROM egg) AS m FROM (SELECT COUNT(DISTINCT name) AS n FROM hen) d WHERE d.n NOT BETWEEN 5 AND 6",
            "SELECT id, CAST(s AS VARCHAR), YEAR(dt), SUBSTRING('abc', 1, 2) FROM kinds WHERE dt > DATE '2000-01-01' AND b IS NOT NULL",
            "SELECT mother, SUM(id) FROM hen GROUP BY mother HAVING COUNT(*) > 1",
        ];
        Hsql("a", $"""
            {Sample} {string.Concat(views.Select((query, i) => $"CREATE VIEW v{i} AS {query};"))}
            CREATE VIEW ranked AS SELECT RANK() OVER (ORDER BY id) r FROM hen;
            CREATE VIEW mixed AS SELECT COALESCE(egg, 'none') e FROM hen; CREATE VIEW nulls AS SELECT * FROM hen WHERE id IN (1, NULL);
            CREATE USER ann PASSWORD ""; CREATE SEQUENCE q START WITH 5 INCREMENT BY 2;
            CREATE SCHEMA "é";
            CREATE CACHED TABLE "é".hen (id BIGINT GENERATED ALWAYS AS IDENTITY (START WITH 4 INCREMENT BY 3), a INT REFERENCES public.hen,
              b INT, c INT REFERENCES "é".hen (b) ON DELETE RESTRICT, CHECK (a > 0 AND (b IN (1, 2) OR c IS NULL)), UNIQUE (b));
            INSERT INTO "é".hen (b) VALUES (1); CREATE TEMP TABLE scratch (a INT)
            """);
        AssertNotes(
            Copy("file:a", "hsqldb18:old"),
            "KINDS.TM", "KINDS.TZ", "KINDS.IV", "KINDS.U", "View RANKED", "View MIXED", "View NULLS",
            "User ANN", "across schemas", "ALWAYS");

        string[] queries =
        [
            "SELECT id, b, t, s, g, n, big, d, v, x, dt, tm, ts, iv, u FROM kinds ORDER BY id", .. SampleQueries[1..],
            .. views.Select((_, i) => $"SELECT * FROM v{i} ORDER BY 1"),
            "INSERT INTO kinds (t) VALUES (1)", "SELECT id, b, v FROM kinds WHERE t = 1",
            "INSERT INTO \"é\".hen (b) VALUES (2)", "SELECT * FROM \"é\".hen ORDER BY 1", "CALL NEXT VALUE FOR q",
        ];

        // It must also open the script that it writes itself.
        var url = $"jdbc:hsqldb:file:{At("old")};ifexists=true";
        var answers = await Oracle.Ask([.. queries, "SHUTDOWN", $"!open {url}", "SELECT tz FROM kinds WHERE id = 1", "SHUTDOWN"], url);
        Assert.Equal([.. Hsql("a", string.Join(';', queries)), "2020-02-29 10:11:12.5"], answers.SelectMany(rows => rows));
    }

    [SkippableFact]
    public void EveryTypeAndKeyComesBackFromPostgres()
    {
        var database = server.CreateDatabase();
        Hsql("a", Sample);
        AssertNotes([.. Copy("file:a", $"postgresql:{database}"), .. Copy($"postgresql:{database}", "file:b")], "kinds.v: it is text");
        AssertIsSample("a", "b");
        Assert.Equal(["50"], Postgres(database, "INSERT INTO kinds (t) VALUES (1) RETURNING id"));
    }

    [SkippableFact]
    public void PostgresIsReplacedOnlyOnRequestAndAllAtOnce()
    {
        var database = server.CreateDatabase();
        var target = $"postgresql:{database}";
        Hsql("a", Sample);
        Copy("file:a", target, schemaOnly: true);
        Copy("file:a", target, dataOnly: true);
        AssertRefused("--overwrite", () => Copy("file:a", target));
        AssertRefused("--overwrite", () => Copy("file:a", target, dataOnly: true));
        AssertRefused("same database", () => Copy(target, $"{target};Application Name=other", overwrite: true));

        Copy("file:a", "csv:in");
        Write("in/EGG.csv", "ID,HEN\nx,1\n");
        AssertRefused("EGG.csv, line 2", () => Copy("csv:in", target, overwrite: true));
        Assert.Equal(["7 | 1", "4"], Postgres(database, "SELECT * FROM egg; SELECT COUNT(*) FROM kinds"));

        Hsql("a", "INSERT INTO egg VALUES (8, 2); UPDATE hen SET name = CONCAT('a', CHAR(0)) WHERE id = 1");
        AssertNotes(Copy("file:a", target, overwrite: true), "kinds.v", "hen.name: in 1 value, NUL");
        Assert.Equal(["2"], Postgres(database, "SELECT COUNT(*) FROM egg"));
    }

    [SkippableFact]
    public void PostgresTypesThatHsqlLacksBecomeText()
    {
        var database = server.CreateDatabase();
        Postgres(database, """
            CREATE TYPE mood AS ENUM ('sad', 'ok'); CREATE SCHEMA shop; CREATE SEQUENCE ticket START 70;
            CREATE TABLE people (id serial PRIMARY KEY, feels mood DEFAULT 'ok', tags int[], doc jsonb,
              born date, score numeric, wait interval,
              r real, kind varchar(9) DEFAULT 'a' CHECK (kind IN ('a', 'b')), price numeric(6,2) CHECK (price > -1),
              n bigint DEFAULT nextval('ticket'),
              "Mixed" int, "ID" int, at timestamptz DEFAULT now());
            CREATE TABLE shop.orders (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, who bigint REFERENCES people)
              PARTITION BY HASH (id);
            CREATE TABLE shop.part PARTITION OF shop.orders FOR VALUES WITH (MODULUS 1, REMAINDER 0);
            CREATE INDEX ON people USING gin (doc); CREATE INDEX ON people (kind DESC) INCLUDE (r);
            CREATE VIEW cheap AS SELECT p.id, p."Mixed", p."ID" AS other, o.id * p.price AS total
              FROM people p JOIN shop.orders o ON o.who = p.id
              WHERE p.kind <> 'b' AND p.price < 10;
            INSERT INTO people
              VALUES (DEFAULT, 'sad', '{1,2}', '{"a": 1}', 'infinity', 'NaN', '1 month', 0.1, 'a', 1.5, DEFAULT, 3, 4, NULL);
            INSERT INTO shop.orders (who) VALUES (1)
            """);
        var keys = new NpgsqlConnectionStringBuilder(database);
        AssertNotes(
            Copy($"postgresql://{keys.Username}:{keys.Password}@{keys.Host}:{keys.Port}/{keys.Database}?sslmode=disable", "file:b"),
            "people.feels", "people.tags", "people.doc", "people.born", "people.score", "people.wait", "uses gin", "Partitions", "ID_2");
        Assert.Equal(
            ["sad | {1,2} | {\"a\": 1} | infinity | NaN | 1 mon | 0.1", "1 | 3 | 4 | 1.50", "2 | ok | a | 71"],
            Hsql("b", """
                SELECT feels, tags, doc, born, score, wait, r FROM people; SELECT * FROM cheap;
                INSERT INTO people (price) VALUES (0); SELECT id, feels, kind, n FROM people WHERE price = 0
                """));
    }

    private static List<string> Postgres(string database, string sql) => Query(new NpgsqlConnection($"{database};Pooling=false"), sql);
}
