namespace Hsql.Storage.Postgres.Tests;

/// <summary>Each type against a MEMORY twin, with the values at which two systems are most likely to differ.</summary>
public sealed class TypeTests(PostgresServer server) : PostgresTest(server)
{
    private const string Doubles =
        "CAST('NaN' AS DOUBLE)|CAST('Infinity' AS DOUBLE)|CAST('-0.0' AS DOUBLE)|0E0|4.9E-324|0.1E0|1.7976931348623157E308";
    private const string Numbers = $"1|2.5|1.0|300|3000000000|99999999999999999999|1E0|2.5E0|9007199254740992E0|{Doubles}";
    private const string Texts = "''|' '|'a'|'a '|'A'|'B'|'a\t'|'é'|'É'|'ß'|'ı'|'i'|'ſ'|'s'|'\uFF5E'|'😀'|'𐐀'|'𐐨'|'{\"\\,}'";
    private const string Unstorable = "CHAR(0)|CONCAT('a', CHAR(0))|CHAR(55357)";

    [SkippableTheory]
    [InlineData("BOOLEAN", "TRUE|FALSE", "TRUE")]
    [InlineData("TINYINT", "-128|1|127", Numbers)]
    [InlineData("SMALLINT", "-32768|1|32767", Numbers)]
    [InlineData("INTEGER", "-2147483648|1|2|3|2147483647", Numbers)]
    [InlineData("BIGINT", "-9223372036854775808|1|9007199254740992|9007199254740993|9223372036854775807", Numbers)]
    [InlineData(
        "DECIMAL(5,1)",
        "1|1.000|-0.00|0.1|9|10|0.10000000000000000000000000000000000001|-123456789012345678901234567890123456789.5",
        Numbers)]
    [InlineData("DOUBLE", $"1E0|{Doubles}", Numbers)]
    [InlineData("VARCHAR", Texts, Unstorable)]
    [InlineData("CHAR(3)", Texts, Unstorable)]
    [InlineData("VARCHAR_IGNORECASE", Texts, Unstorable)]
    [InlineData("VARBINARY", "X''|X'00'|X'0000'|X'5C22'|X'FF'", "X'80'")]
    [InlineData(
        "UUID", "'00000000-0000-0000-0000-000000000001'|'80000000-0000-0000-0000-0000000000ff'", "'01000000-0000-0000-0000-000000000000'")]
    [InlineData("DATE", "'0001-01-01'|'1582-10-10'|'9999-12-31'", "TIMESTAMP '1582-10-10 01:00:00'")]
    [InlineData("TIME", "'00:00:00'|'00:00:00.000000001'|'23:59:59.999999999'", "'00:00:00.000000002'")]
    [InlineData("TIMESTAMP", "'0001-01-01 00:00:00'|'0001-01-01 00:00:00.000000999'|'9999-12-31 23:59:59.999999999'", "DATE '0001-01-01'")]
    [InlineData(
        "TIMESTAMP WITH TIME ZONE",
        "'2020-01-01 12:00:00.000000001+05:30'|'2020-01-01 03:00:00.000000001-03:30'|" +
        "'2020-01-01 06:30:00+00:00'|'0001-01-01 00:00:00-14:00'",
        "'2020-01-01 07:30:00+01:00'")]
    [InlineData(
        "INTERVAL DAY TO SECOND",
        "INTERVAL '-0 00:00:00.000000001' DAY TO SECOND|INTERVAL '-3 04:05:06.123456789' DAY TO SECOND|" +
        "INTERVAL '9999999' DAY|INTERVAL '0' DAY",
        "INTERVAL '1' DAY")]
    public void Values_conditions_orders_and_keys_are_those_of_a_memory_table(string type, string stored, string others)
    {
        string[] values = [.. stored.Split('|'), "NULL"];
        OnBoth(store => $"CREATE {store} TABLE {store}_t (id INT PRIMARY KEY, v {type})");
        OnBoth(store => $"CREATE {store} TABLE {store}_k (v {type} PRIMARY KEY, n INT)");
        foreach (var (id, value) in values.Index())
        {
            OnBoth(store => $"INSERT INTO {store}_t VALUES ({id}, {value})");
            OnBoth(store => $"INSERT INTO {store}_k VALUES ({value}, {id})", mayFail: true);
        }

        OnBoth(store => $"SELECT * FROM {store}_t ORDER BY id");
        OnBoth(store => $"UPDATE {store}_k SET n = n + 1; SELECT * FROM {store}_k ORDER BY n");
        foreach (var value in values.Concat(others.Split('|')))
        {
            string[] tests = [.. "= <> < <= > >=".Split(' ').Select(op => $"{op} {value}"), $"IN ({value}, {values[0]})"];
            foreach (var test in tests.Concat(value == "NULL" ? ["IS NULL", "IS NOT NULL"] : []))
            {
                OnBoth(store => $"SELECT id FROM {store}_t WHERE v {test} ORDER BY id");
                OnBoth(store => $"SELECT id FROM {store}_t WHERE v {test} ORDER BY id DESC LIMIT 1");
            }
        }

        foreach (var order in (string[])["", "DESC", "NULLS LAST", "DESC NULLS FIRST"])
        {
            for (var offset = 0; offset < values.Length; offset++)
            {
                OnBoth(store => $"SELECT id, v FROM {store}_t ORDER BY v {order}, id LIMIT 1 OFFSET {offset}");
            }
        }
    }

    [SkippableFact]
    public void Text_follows_the_database_collation()
    {
        Db.Run("SET DATABASE COLLATION \"German\"");
        OnBoth(store => $"CREATE {store} TABLE {store}_t (v VARCHAR); INSERT INTO {store}_t VALUES ('a'), ('B'), ('ä'), ('z')");

        OnBoth(store => $"SELECT v FROM {store}_t WHERE v < 'c' ORDER BY v");
    }

    [SkippableFact]
    public void A_collation_that_is_set_later_counts_too()
    {
        OnBoth(store => $"CREATE {store} TABLE {store}_t (v VARCHAR); INSERT INTO {store}_t VALUES ('a'), ('B'), ('ä'), ('z')");
        Db.Run("SET DATABASE COLLATION \"German\"");

        OnBoth(store => $"SELECT v FROM {store}_t WHERE v < 'c' ORDER BY v");
    }

    [SkippableFact]
    public void What_the_server_cannot_hold_is_refused()
    {
        Db.Run("CREATE POSTGRES TABLE t (s VARCHAR, d DECIMAL)");
        var longest = $"{new string('9', 50_000)}.{new string('7', 16_383)}";

        Assert.Contains("NUL", Db.Fails("22003", "INSERT INTO t (s) VALUES (CHAR(0))").Message, StringComparison.Ordinal);
        Db.Fails("22003", "INSERT INTO t (s) VALUES (CHAR(55357))");
        Db.Fails("22003", $"INSERT INTO t (d) VALUES ({longest}7)");
        Db.Fails("54000", $"CREATE POSTGRES TABLE u ({new string('c', 64)} INT)");
        Db.Run($"INSERT INTO t (d) VALUES ({longest})");

        Assert.Equal(longest, Db.Row("SELECT d FROM t"));
    }

    private void OnBoth(Func<string, string> sql, bool mayFail = false)
    {
        Assert.Equal($"{sql("POSTGRES")}: {Run("MEMORY")}", $"{sql("POSTGRES")}: {Run("POSTGRES")}");

        string Run(string store)
        {
            try
            {
                return string.Join("; ", Db.Rows(sql(store)));
            }
            catch (Ado.HsqlException failure) when (mayFail)
            {
                return failure.SqlState;
            }
        }
    }
}
