namespace Hsql.Cli.Tests.Transfer;

public sealed class SqliteSourceTests : TransferTest
{
    [Fact]
    public void ValuesThatDoNotFitTheirTypeWidenIt()
    {
        Sqlite("a.bin", """
            CREATE TABLE t (loose, n INT, small SMALLINT, day DATE, stamp DATETIME, price DECIMAL(8,2), bad TEXT, mix, flag BOOLEAN);
            INSERT INTO t VALUES (1, 1, 1, '2020-01-02', 1600000000, 0.1, 'a', 9007199254740993, 't'),
              (2.5, '', 70000, '2020-01-02T03:04:05', NULL, 3, CAST(X'FF' AS TEXT), 0.5, 0)
            """);
        AssertNotes(
            Copy("a.bin", "file:b"),
            "t.n: it is VARCHAR", "t.small: it is BIGINT", "t.day: it is TIMESTAMP", "t.stamp: it is BIGINT", "t.bad");
        Assert.Equal(
            [
                "1.0 | 1 | 1 | 2020-01-02 00:00:00.0 | 1600000000 | 0.10 | 61 | 9007199254740993 | true",
                "2.5 |  | 70000 | 2020-01-02 03:04:05.0 | NULL | 3.00 | ff | 0.5 | false",
            ],
            Hsql("b", "SELECT * FROM t ORDER BY loose"));
    }

    [Fact]
    public void WhatHsqlLacksIsListed()
    {
        Sqlite("a.db", """
            CREATE TABLE Customers (Id INTEGER PRIMARY KEY AUTOINCREMENT, [Full name] TEXT COLLATE NOCASE DEFAULT "none",
              Age INT /* CHECK ( */
              CHECK (`age` >= 0), Twice INT AS (Age * 2), Code TEXT CHECK (Code GLOB 'a*'), At TEXT DEFAULT (strftime('%s')));
            CREATE TABLE orders (id INT, customer INT REFERENCES CUSTOMERS, ghost INT REFERENCES nowhere, PRIMARY KEY (id)) WITHOUT ROWID;
            CREATE TABLE tags (name TEXT PRIMARY KEY);
            CREATE INDEX adults ON Customers (Age) WHERE Age > 17; CREATE UNIQUE INDEX lowered ON tags (lower(name));
            CREATE VIRTUAL TABLE docs USING fts5(body); CREATE TRIGGER log AFTER INSERT ON tags BEGIN SELECT 1; END;
            CREATE VIEW later AS SELECT * FROM ages; CREATE VIEW ages AS SELECT c.ID, ifnull(age, 0) years FROM customers c WHERE id == 1;
            INSERT INTO Customers (Id, [Full name], Age) VALUES (1, 'Ann', 30), (8, 'Bob', 4); DELETE FROM Customers WHERE Id = 8;
            INSERT INTO orders VALUES (1, 1, 1), (2, 8, 1); INSERT INTO tags VALUES (NULL); INSERT INTO docs VALUES ('hello')
            """);
        AssertNotes(
            Copy("a.db", "file:b"),
            "no longer generated", "GLOB", "STRFTIME", "to nowhere", "some rows have no parent", "holds NULL", "Index adults",
            "Unique index lowered", "Virtual table docs", "Trigger log");
        Assert.Equal(
            ["1 | 60", "9 | none", "hello", "1 | 30", "2"],
            Hsql("b", """
                SELECT id, twice FROM customers WHERE "Full name" = 'ANN'; INSERT INTO customers (age) VALUES (1);
                SELECT id, "Full name" FROM customers WHERE age = 1; SELECT * FROM docs;
                SELECT id, years FROM later; SELECT COUNT(*) FROM orders
                """));
        Assert.ThrowsAny<Ado.HsqlException>(() => Hsql("b", "UPDATE customers SET age = -1"));
    }
}
