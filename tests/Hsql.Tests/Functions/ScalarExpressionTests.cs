using Hsql.Ado;

namespace Hsql.Tests.Functions;

public sealed class ScalarExpressionTests : IDisposable
{
    private readonly HsqlConnection _connection = new($"Data Source=mem:{Guid.NewGuid():N};shutdown=true");

    public ScalarExpressionTests() => _connection.Open();

    [Theory]
    [InlineData("ABS(-12345678901234567890.50)", "12345678901234567890.50")]
    [InlineData("ABS(CAST(-128 AS TINYINT))", "128")]
    [InlineData("ABS(NULL)", null)]
    [InlineData("FLOOR(-2.5)", "-3")]
    [InlineData("FLOOR(7.5) / 4", "1")]
    [InlineData("CEILING(2.1E0)", "3.0")]
    [InlineData("ROUND(0.125, 2)", "0.13")]
    [InlineData("ROUND(-2.5E0)", "-2.0")]
    [InlineData("ROUND(1250, -2)", "1300")]
    [InlineData("ROUND(1.5E0, 999)", "1.5")]
    [InlineData("ROUND(1.5E0, -999)", "0.0")]
    [InlineData("TRUNCATE(-2.57, 1)", "-2.5")]
    [InlineData("ROUNDMAGIC(0.30000000000000004E0)", "0.3")]
    [InlineData("ROUNDMAGIC(1.99999999999999E0)", "2.0")]
    [InlineData("MOD(-7, 2)", "-1")]
    [InlineData("SIGN(-0.001)", "-1")]
    [InlineData("BITOR(4294967296, 1)", "4294967297")]
    [InlineData("GREATEST(1, 2.5, 2)", "2.5")]
    [InlineData("LEAST('b', 'a', NULL)", null)]
    [InlineData("CONCAT('a', NULL, 1)", "a1")]
    [InlineData("CONCAT(NULL, NULL)", null)]
    [InlineData("UPPER('straße')", "STRASSE")]
    [InlineData("OCTET_LENGTH(X'0102')", "2")]
    [InlineData("SUBSTR('abcdef', 0, 2)", "ab")]
    [InlineData("SUBSTR('abcdef', -2)", "ef")]
    [InlineData("SUBSTR('abcdef', 9223372036854775807, 9223372036854775807)", "")]
    [InlineData("SUBSTR('abcdef', 2, -1)", null)]
    [InlineData("RIGHT('abc', 5)", "abc")]
    [InlineData("LEFT('abc', -1)", "")]
    [InlineData("LOCATE('b', 'abcb', 3)", "4")]
    [InlineData("LOCATE(NULL, 'a')", "0")]
    [InlineData("POSITION(NULL IN 'a')", null)]
    [InlineData("TRIM(BOTH '*' FROM '**a *')", "a ")]
    [InlineData("RTRIM('   ')", "")]
    [InlineData("INSERT('abc', 3, 9, 'X')", "abX")]
    [InlineData("REPLACE('abc', 'b', NULL)", "ac")]
    [InlineData("REPLACE('abc', '', 'x')", "abc")]
    [InlineData("REPEAT('ab', 3)", "ababab")]
    [InlineData("REPEAT('', 9223372036854775807)", "")]
    [InlineData("SPACE(-1)", null)]
    [InlineData("ASCII('')", null)]
    [InlineData("SOUNDEX('Ashcraft')", "A261")]
    [InlineData("SOUNDEX('Pfister')", "P236")]
    [InlineData("SOUNDEX('Tymczak')", "T522")]
    [InlineData("DIFFERENCE('a', 'abcd')", "3")]
    [InlineData("WEEK('2020-12-26')", "52")]
    [InlineData("WEEK('2020-12-27')", "1")]
    [InlineData("WEEK('2021-01-03')", "2")]
    [InlineData("HOUR(TIMESTAMP WITH TIME ZONE '2020-01-01 23:00:00-05:00')", "23")]
    [InlineData("HOUR(DATE '2020-01-01')", "0")]
    [InlineData("DAY(TIMESTAMP '2020-03-01 12:00:00' - DATE '2020-02-01')", "29")]
    [InlineData("DATEDIFF('DD', '2020-01-01 23:59:00', '2020-01-02 00:01:00')", "1")]
    [InlineData("DATEDIFF('mi', TIME '10:00:00', TIME '09:30:00')", "-30")]
    [InlineData("ADD_MONTHS(DATE '2020-01-31', 1)", "2020-02-29")]
    [InlineData("ADD_MONTHS('2020-03-31 01:02:03.000000004', -13)", "2019-02-28 01:02:03.000000004")]
    [InlineData("TO_CHAR('2021-11-23 05:04:03', 'D, dd MON yyyy \"at\" HH24:MI:SS W')", "Tue, 23 Nov 2021 at 05:04:03 4")]
    [InlineData("DATEDIFF('dd', CURRENT_DATE, CURRENT_TIMESTAMP)", "0")]
    [InlineData("CURRENT_USER", "SA")]
    [InlineData("\"java.lang.Math.round\"(2.5)", "3")]
    [InlineData("\"org.hsqldb.Library.trim\"('xax', 'x', TRUE, FALSE)", "ax")]
    public void Function_gives_its_result(string expression, string? expected) => Assert.Equal(expected, Evaluate(expression));

    [Theory]
    [InlineData("MOD(1, 0)", "22012")]
    [InlineData("REPEAT('ab', 9223372036854775807)", "54000")]
    [InlineData("REPLACE(SPACE(100000), ' ', SPACE(100000))", "54000")]
    [InlineData("CHAR(-1)", "37000")]
    [InlineData("HEXTORAW('zzzz')", "37000")]
    [InlineData("DATEDIFF('fortnight', CURRENT_DATE, CURRENT_DATE)", "37000")]
    [InlineData("TO_CHAR(CURRENT_DATE, 'YYYY at')", "37000")]
    [InlineData("ADD_MONTHS(DATE '9999-12-01', 1)", "22007")]
    [InlineData("YEAR(1)", "37000")]
    [InlineData("SQRT(1, 2)", "37000")]
    [InlineData("GREATEST(1, CURRENT_DATE)", "37000")]
    [InlineData("\"java.lang.Math.nothing\"(1)", "37000")]
    public void Bad_call_fails(string expression, string state) =>
        Assert.Equal(state, Assert.Throws<HsqlException>(() => Evaluate(expression)).SqlState);

    [Theory]
    [InlineData("s * n", "6.00")]
    [InlineData("s / 2E0", "1.5")]
    [InlineData("b + i", "8")]
    [InlineData("CAST(i AS BIGINT) * 1 / 4", "1")]
    [InlineData("d / 3", "0.67")]
    [InlineData("ABS(d) / 3", "0.67")]
    [InlineData("(d + 0) / i", "0.29")]
    [InlineData("12345678901234567890127 / 4", "3086419725308641972531")]
    [InlineData("t + INTERVAL '1' MONTH - INTERVAL '1' DAY", "2020-02-28")]
    public void Arithmetic_on_columns_follows_their_types(string expression, string expected)
    {
        using var command = _connection.CreateCommand();
        command.CommandText = """
            CREATE TABLE r(s VARCHAR(5), n DECIMAL, b BOOLEAN, i INTEGER, d DECIMAL(9,2), t DATE);
            INSERT INTO r VALUES('3', 2.00, TRUE, 7, 2, '2020-01-31')
            """;
        command.ExecuteNonQuery();
        Assert.Equal(expected, Evaluate($"{expression} FROM r"));
    }

    [Fact]
    public void Literal_of_a_value_evaluates_to_it()
    {
        object[] samples =
        [
            long.MinValue, -0.50m, -0.0, double.NaN, double.NegativeInfinity, 1e-300, "it's\n\uD800", new byte[] { 0, 255 }, true,
            Guid.AllBitsSet, DateOnly.MinValue, TimeOnly.MaxValue, DateTime.MaxValue, TimeSpan.MinValue, TimeSpan.FromTicks(-1),
            new DateTimeOffset(2024, 5, 1, 10, 0, 0, TimeSpan.FromMinutes(-210)),
        ];
        Assert.All(samples.Select(ClrValues.FromObject), value => Assert.Equal(value.ToString(), Evaluate(SqlText.ToLiteral(value))));
    }

    public void Dispose() => _connection.Dispose();

    private string? Evaluate(string expression)
    {
        using var command = _connection.CreateCommand();
        command.CommandText = $"SELECT {expression}";
        using var reader = command.ExecuteReader();
        Assert.True(reader.Read());
        return reader.IsDBNull(0) ? null : reader.GetString(0);
    }
}
