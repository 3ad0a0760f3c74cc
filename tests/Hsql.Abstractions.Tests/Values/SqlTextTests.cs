using FsCheck.Xunit;
using static Hsql.Abstractions.Tests.Values.Literals;

namespace Hsql.Abstractions.Tests.Values;

public class SqlTextTests
{
    [Theory]
    [InlineData(1, "1.0")]
    [InlineData(-0.0, "-0.0")]
    [InlineData(0.001, "0.001")]
    [InlineData(0.00012, "1.2E-4")]
    [InlineData(9999999.5, "9999999.5")]
    [InlineData(1e7, "1.0E7")]
    [InlineData(-2147483718.568, "-2.147483718568E9")]
    [InlineData(double.Epsilon, "4.9E-324")]
    [InlineData(-1e-323, "-1.0E-323")]
    [InlineData(1.5e-323, "1.5E-323")]
    [InlineData(9e-323, "8.9E-323")]
    [InlineData(1e-322, "1.0E-322")]
    [InlineData(double.MaxValue, "1.7976931348623157E308")]
    public void Double_prints_as_in_java(double number, string text) => Assert.Equal(text, SqlText.Format(SqlValue.From(number)));

    [Theory]
    [InlineData("2147483647", SqlKind.Integer)]
    [InlineData("2147483648", SqlKind.BigInt)]
    [InlineData("9223372036854775807", SqlKind.BigInt)]
    [InlineData("9223372036854775808", SqlKind.Decimal)]
    [InlineData("-0.000000010", SqlKind.Decimal)]
    [InlineData("1.5E10", SqlKind.Double)]
    public void Literal_takes_the_smallest_kind_and_keeps_its_digits(string text, SqlKind kind) =>
        Assert.Equal((kind, text), (Number(text).Kind, Number(text).ToString()));

    [Property(Replay = Seed, MaxTest = 2000)]
    public void Any_finite_double_survives_its_literal(int seed)
    {
        var number = BitConverter.Int64BitsToDouble(new Random(seed).NextInt64(0x7FF0000000000000));
        Assert.Equal(SqlValue.From(number), Number(SqlText.ToLiteral(SqlValue.From(number))));
    }

    [Fact]
    public void Literals_spell_awkward_values()
    {
        Assert.Equal("NULL", SqlText.ToLiteral(SqlValue.Null));
        Assert.Equal("(0E0/0E0)", SqlText.ToLiteral(SqlValue.From(double.NaN)));
        Assert.Equal("'it''s 😀'", SqlText.ToLiteral(SqlValue.From("it's 😀")));
        Assert.Equal("CONCAT('a',CHAR(55296),'')", SqlText.ToLiteral(SqlValue.From("a\uD800")));
        Assert.Equal("X'00ff'", SqlText.ToLiteral(SqlValue.From([0, 255])));
        Assert.Equal("DATE '2020-01-31'", SqlText.ToLiteral(SqlValue.From(new DateOnly(2020, 1, 31))));
    }
}
