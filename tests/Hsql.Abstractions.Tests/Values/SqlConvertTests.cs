using FsCheck.Xunit;
using Hsql.Ado;
using static Hsql.Abstractions.Tests.Values.Literals;

namespace Hsql.Abstractions.Tests.Values;

public class SqlConvertTests
{
    [Theory]
    [InlineData(SqlKind.Integer, " +2 ", "2")]
    [InlineData(SqlKind.Integer, "2.00", "2")]
    [InlineData(SqlKind.Decimal, "-1.5e2", "-150")]
    [InlineData(SqlKind.Decimal, "-.5E-3", "-0.0005")]
    [InlineData(SqlKind.Double, "-Infinity", "-Infinity")]
    [InlineData(SqlKind.Boolean, "True", "true")]
    [InlineData(SqlKind.Binary, "aB01", "ab01")]
    [InlineData(SqlKind.Date, "1962-2-18 00:00:00", "1962-02-18")]
    [InlineData(SqlKind.Time, "1:2:3.50", "01:02:03.5")]
    [InlineData(SqlKind.Timestamp, "2020-02-03", "2020-02-03 00:00:00.0")]
    [InlineData(SqlKind.Timestamp, "2020-02-03T10:11:12.1234567891Z", "2020-02-03 10:11:12.123456789")]
    [InlineData(SqlKind.TimestampWithTimeZone, "2020-02-03 10:11:12 -0130", "2020-02-03 10:11:12.0-01:30")]
    [InlineData(SqlKind.Interval, "-1.02:03:04.5", "-1 02:03:04.5")]
    [InlineData(SqlKind.Interval, "36:00", "1 12:00:00")]
    [InlineData(SqlKind.Uuid, "00112233445566778899AABBCCDDEEFF", "00112233-4455-6677-8899-aabbccddeeff")]
    public void Text_converts_to_every_kind(SqlKind kind, string text, string printed) =>
        Assert.Equal(printed, Parse(kind, text).ToString());

    [Theory]
    [InlineData(SqlKind.Integer, "", "37000")]
    [InlineData(SqlKind.Integer, "2.7", "37000")]
    [InlineData(SqlKind.TinyInt, "128", "22003")]
    [InlineData(SqlKind.Decimal, "1E999999999", "22003")]
    [InlineData(SqlKind.Decimal, "1E-999999999", "22003")]
    [InlineData(SqlKind.Double, "1,5", "37000")]
    [InlineData(SqlKind.Boolean, "yes", "37000")]
    [InlineData(SqlKind.Binary, "abc", "37000")]
    [InlineData(SqlKind.Date, "03/02/2020", "37000")]
    [InlineData(SqlKind.Date, "2021-02-29", "22007")]
    [InlineData(SqlKind.Time, "24:00:00", "22007")]
    [InlineData(SqlKind.TimestampWithTimeZone, "0001-01-01 00:00+01:00", "22007")]
    [InlineData(SqlKind.Interval, "999999999", "22007")]
    public void Bad_text_is_refused(SqlKind kind, string text, string state) => Assert.Equal(state, StateOf(() => Parse(kind, text)));

    [Theory]
    [InlineData("2.7", SqlKind.Integer, "2")]
    [InlineData("-2.7E0", SqlKind.TinyInt, "-2")]
    [InlineData("0.1E0", SqlKind.Decimal, "0.1")]
    [InlineData("1E21", SqlKind.Decimal, "1000000000000000000000")]
    [InlineData("0.12345678901234567890123", SqlKind.Double, "0.12345678901234568")]
    [InlineData("0.5", SqlKind.Boolean, "true")]
    public void Numbers_convert(string number, SqlKind kind, string expected) =>
        Assert.Equal(expected, SqlConvert.To(Number(number), kind).ToString());

    [Theory]
    [InlineData("9223372036854775808", SqlKind.BigInt)]
    [InlineData("9223372036854775808E0", SqlKind.BigInt)]
    [InlineData("32768", SqlKind.SmallInt)]
    public void Integer_out_of_range_is_refused(string number, SqlKind kind) =>
        Assert.Equal("22003", StateOf(() => SqlConvert.To(Number(number), kind)));

    [Fact]
    public void Cast_cuts_pads_and_rounds()
    {
        Assert.Equal("ab", SqlConvert.Cast(SqlValue.From("abc"), SqlType.VarChar with { Size = 2 }).AsText);
        Assert.Equal("a  ", SqlConvert.Cast(SqlValue.From("a"), SqlType.Char with { Size = 3 }).AsText);
        Assert.Equal("1.2", SqlConvert.Cast(Number("1.25"), Decimal(5, 1)).ToString());
        Assert.Equal("1.00", SqlConvert.Cast(Number("1"), Decimal(3, 2)).ToString());
        Assert.Equal("10:11:12.9", SqlConvert.Cast(SqlValue.From("10:11:12.99"), SqlType.Time with { Size = 1 }).ToString());
        Assert.Equal("22001", StateOf(() => SqlConvert.Cast(Number("12345"), SqlType.VarChar with { Size = 2 })));
        Assert.Equal("22001", StateOf(() => SqlConvert.Cast(Number("99.96"), Decimal(3, 1))));
    }

    [Fact]
    public void Cast_to_a_size_past_the_limits_fails()
    {
        Assert.Equal("22003", StateOf(() => SqlConvert.Cast(Number("1"), Decimal(999_999_999, 999_999_998))));
        Assert.Equal("54000", StateOf(() => SqlConvert.Cast(SqlValue.From("a"), SqlType.Char with { Size = int.MaxValue })));
    }

    [Fact]
    public void Assignment_checks_sizes_only_when_asked()
    {
        var type = SqlType.VarChar with { Size = 2 };
        Assert.Equal("abc", SqlConvert.Assign(SqlValue.From("abc"), type, enforceSize: false).AsText);
        Assert.Equal("22001", StateOf(() => SqlConvert.Assign(SqlValue.From("abc"), type, enforceSize: true)));
    }

    [Fact]
    public void Every_pair_of_kinds_converts_or_fails_as_announced()
    {
        foreach (var value in Samples)
        {
            foreach (var kind in Enum.GetValues<SqlKind>().Where(kind => value.Kind != SqlKind.Text || kind == SqlKind.Null))
            {
                var error = Record.Exception(() => Assert.Equal(kind, SqlConvert.To(value, kind).Kind));
                Assert.Equal(SqlConvert.CanConvert(value.Kind, kind), error is null);
                Assert.True(error is null or HsqlException);
            }
        }
    }

    [Property(Replay = Seed, MaxTest = 3000)]
    public void Damaged_text_gives_a_value_or_a_sql_error(byte sample, byte position, byte symbol, byte kind)
    {
        var text = Samples[sample % Samples.Length].ToString();
        var damaged = text.Insert(position % (text.Length + 1), "09 -+:.TEZ"[symbol % 10].ToString())[(symbol / 200)..];
        Assert.True(Record.Exception(() => Parse((SqlKind)(kind % 16), damaged).ToString()) is null or HsqlException);
    }

    [Fact]
    public void Types_unify()
    {
        Assert.Equal(SqlType.BigInt, SqlTypes.Common(SqlType.TinyInt, SqlType.BigInt));
        Assert.Equal(SqlType.Decimal with { Scale = 2 }, SqlTypes.Common(SqlType.Integer, Decimal(5, 2)));
        Assert.Equal(SqlType.VarChar, SqlTypes.Common(SqlType.Char with { Size = 2 }, SqlType.VarChar with { Size = 1 }));
        Assert.Equal(SqlType.Timestamp, SqlTypes.Common(SqlType.Date, SqlType.Timestamp));
        Assert.Null(SqlTypes.Common(SqlType.Date, SqlType.Time));
        Assert.Equal(SqlType.Date, SqlTypes.ForComparison(SqlType.VarChar, SqlType.Date));
        Assert.Equal(Collation.Padded, SqlTypes.ForComparison(SqlType.VarChar, SqlType.Char)!.Collation);
        Assert.Null(SqlTypes.ForComparison(SqlType.Integer, SqlType.Uuid));
    }

    private static SqlValue[] Samples { get; } =
    [
        SqlValue.From(true),
        .. new[] { SqlKind.TinyInt, SqlKind.SmallInt, SqlKind.Integer, SqlKind.BigInt }.Select(kind => Parse(kind, "7")),
        Number("-1.5"),
        Number("2E-5"),
        SqlValue.From("text"),
        SqlValue.From(new byte[16]),
        SqlValue.From(Guid.AllBitsSet),
        Parse(SqlKind.Date, "9999-12-31"),
        Parse(SqlKind.Time, "23:59:59.999999999"),
        Parse(SqlKind.Timestamp, "0001-01-01 00:00:00.5"),
        Parse(SqlKind.TimestampWithTimeZone, "2020-02-29 23:00:00-14:00"),
        Parse(SqlKind.Interval, "0 01:02:03"),
    ];
}
