using static Hsql.Abstractions.Tests.Values.Literals;

namespace Hsql.Abstractions.Tests.Values;

public class SqlOrderTests
{
    [Fact]
    public void Null_is_lowest_and_nan_highest_among_mixed_numbers()
    {
        SqlValue[] ascending =
        [
            SqlValue.Null, SqlValue.From(double.NegativeInfinity), Number("-1"), Number("0.5"), Number("9223372036854775806"),
            Number("9223372036854775806.5"), Number("9223372036854775807"), Number("1E19"), SqlValue.From(double.NaN),
        ];
        for (var i = 0; i < ascending.Length; i++)
        {
            for (var j = 0; j < ascending.Length; j++)
            {
                Assert.Equal(Math.Sign(i - j), Math.Sign(SqlOrder.Compare(ascending[i], ascending[j], Collation.Ordinal)));
            }
        }
    }

    [Theory]
    [InlineData(SqlKind.Decimal, "1.5", "1.5000000000000000000000000000000000000")]
    [InlineData(SqlKind.Decimal, "123456789012345678901230", "123456789012345678901230.000")]
    [InlineData(SqlKind.Decimal, "0", "-0.00")]
    [InlineData(SqlKind.Double, "0", "-0")]
    [InlineData(SqlKind.Text, "abc", "ABC  ")]
    [InlineData(SqlKind.Binary, "0a", "0A")]
    [InlineData(SqlKind.TimestampWithTimeZone, "2024-05-01 10:00:00.000000001+02:00", "2024-05-01 07:00:00.000000001-01:00")]
    public void Equal_values_hash_alike(SqlKind kind, string first, string second)
    {
        var collation = Collation.Padded with { IgnoresCase = true };
        var (left, right) = (Parse(kind, first), Parse(kind, second));
        Assert.Equal(0, SqlOrder.Compare(left, right, collation));
        Assert.Equal(SqlOrder.GetHashCode(left, collation), SqlOrder.GetHashCode(right, collation));
    }

    [Theory]
    [InlineData(SqlKind.Text, "a", "a ")]
    [InlineData(SqlKind.Binary, "7f00", "80")]
    [InlineData(SqlKind.Timestamp, "2024-05-01 10:00:00.000000001", "2024-05-01 10:00:00.000000002")]
    [InlineData(SqlKind.Interval, "-0:0:0.000000002", "-0:0:0.000000001")]
    public void Close_values_differ(SqlKind kind, string lower, string higher) =>
        Assert.True(SqlOrder.Compare(Parse(kind, lower), Parse(kind, higher), Collation.Ordinal) < 0);
}
