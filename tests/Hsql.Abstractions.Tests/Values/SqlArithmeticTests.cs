using System.Numerics;
using FsCheck.Xunit;
using static Hsql.Abstractions.Tests.Values.Literals;
using static Hsql.ArithmeticOperator;

namespace Hsql.Abstractions.Tests.Values;

public class SqlArithmeticTests
{
    [Theory]
    [InlineData("2147483647", Add, "1", "2147483648", SqlKind.BigInt)]
    [InlineData("9223372036854775807", Add, "1", "9223372036854775808", SqlKind.Decimal)]
    [InlineData("0", Subtract, "-9223372036854775808", "9223372036854775808", SqlKind.Decimal)]
    [InlineData("-2147483648", Divide, "-1", "2147483648", SqlKind.BigInt)]
    [InlineData("-9223372036854775808", Divide, "-1", "9223372036854775808", SqlKind.Decimal)]
    [InlineData("-9223372036854775808", Modulo, "-1", "0", SqlKind.BigInt)]
    [InlineData("-7", Divide, "2", "-3", SqlKind.BigInt)]
    [InlineData("19000000000", Divide, "10000000000", "1", SqlKind.Decimal)]
    [InlineData("-7", Modulo, "2", "-1", SqlKind.Integer)]
    [InlineData("7.5", Modulo, "2", "1.5", SqlKind.Decimal)]
    [InlineData("10.0", Divide, "8.0", "1.2", SqlKind.Decimal)]
    [InlineData("-2.00", Divide, "3", "-0.67", SqlKind.Decimal)]
    [InlineData("1.10", Multiply, "0.5", "0.550", SqlKind.Decimal)]
    [InlineData("10.0E0", Divide, "8", "1.25", SqlKind.Double)]
    [InlineData("1E0", Divide, "0", "Infinity", SqlKind.Double)]
    [InlineData("0E0", Divide, "0E0", "NaN", SqlKind.Double)]
    public void Numbers_widen_and_never_wrap(string left, ArithmeticOperator op, string right, string expected, SqlKind kind)
    {
        var result = Compute(Number(left), op, Number(right));
        Assert.Equal((expected, kind), (result.ToString(), result.Kind));
    }

    [Theory]
    [InlineData("1", Divide, "0")]
    [InlineData("1.0", Divide, "0.00")]
    [InlineData("1", Modulo, "0")]
    public void Exact_division_by_zero_fails(string left, ArithmeticOperator op, string right) =>
        Assert.Equal("22012", StateOf(() => Compute(Number(left), op, Number(right))));

    [Fact]
    public void Declared_scale_counts_in_division_through_other_operators()
    {
        var sum = SqlArithmetic.ResultType(Add, Decimal(9, 2), SqlType.Decimal)!;
        var quotient = SqlArithmetic.ResultType(Divide, sum, SqlType.Integer)!;
        Assert.Equal("0.67", SqlArithmetic.Apply(Divide, Number("2."), Number("3"), quotient).ToString());
    }

    [Fact]
    public void Quotient_truncates_only_when_both_types_have_scale_zero()
    {
        var widened = SqlArithmetic.ResultType(Multiply, SqlType.BigInt, SqlType.Integer)!;
        string Quotient(SqlType left) =>
            SqlArithmetic.Apply(Divide, Number("19."), Number("10"), SqlArithmetic.ResultType(Divide, left, SqlType.Integer)!).ToString();
        Assert.Equal(["1", "1", "2"], [Quotient(widened), Quotient(Decimal(9, 0)), Quotient(SqlType.Decimal)]);
    }

    [Fact]
    public void Null_operand_gives_null_of_the_type_that_the_other_implies()
    {
        Assert.True(Compute(SqlValue.Null, Divide, Number("0")).IsNull);
        Assert.Equal(SqlType.BigInt, SqlArithmetic.ResultType(Add, SqlType.Null, SqlType.Integer));
        Assert.Equal(SqlType.Date, SqlArithmetic.ResultType(Subtract, SqlType.Date, SqlType.Null));
    }

    [Theory]
    [InlineData(SqlKind.Date, Add, SqlKind.Date)]
    [InlineData(SqlKind.Date, Add, SqlKind.Integer)]
    [InlineData(SqlKind.Text, Add, SqlKind.Integer)]
    [InlineData(SqlKind.Binary, Multiply, SqlKind.Double)]
    [InlineData(SqlKind.Interval, Subtract, SqlKind.Timestamp)]
    [InlineData(SqlKind.Integer, Divide, SqlKind.Interval)]
    public void Operator_that_does_not_apply_has_no_type(SqlKind left, ArithmeticOperator op, SqlKind right) =>
        Assert.Null(SqlArithmetic.ResultType(op, SqlType.Of(left), SqlType.Of(right)));

    [Theory]
    [InlineData(SqlKind.Date, "2020-03-01", Subtract, SqlKind.Interval, "1 12:00:00", "2020-02-29")]
    [InlineData(SqlKind.Time, "00:30:00", Subtract, SqlKind.Interval, "3 01:00:00", "23:30:00")]
    [InlineData(SqlKind.Timestamp, "2020-01-01", Subtract, SqlKind.Interval, "0:0:0.000000001", "2019-12-31 23:59:59.999999999")]
    [InlineData(SqlKind.Interval, "1", Add, SqlKind.TimestampWithTimeZone, "2020-01-01 10:00-05:30", "2020-01-02 10:00:00.0-05:30")]
    [InlineData(SqlKind.Timestamp, "2020-01-01", Subtract, SqlKind.Timestamp, "2020-01-02 00:00:00.000000001", "-1 00:00:00.000000001")]
    [InlineData(SqlKind.TimestampWithTimeZone, "2020-01-01 10:00+02", Subtract, SqlKind.Timestamp, "2020-01-01 07:00", "0 01:00:00")]
    [InlineData(SqlKind.Interval, "1", Multiply, SqlKind.Decimal, "1.5", "1 12:00:00")]
    [InlineData(SqlKind.Interval, "0:0:1", Divide, SqlKind.Double, "-3", "-0 00:00:00.333333333")]
    public void Dates_and_intervals_combine(SqlKind leftKind, string left, ArithmeticOperator op, SqlKind kind, string right, string sum) =>
        Assert.Equal(sum, Compute(Parse(leftKind, left), op, Parse(kind, right)).ToString());

    [Fact]
    public void Results_past_the_limits_fail()
    {
        var huge = Number(new string('9', ValueLimits.MaxDecimalDigits));
        Assert.Equal("22003", StateOf(() => Compute(huge, Add, Number("1"))));
        Assert.Equal("22003", StateOf(() => SqlArithmetic.Negate(SqlValue.From(int.MinValue))));
        Assert.Equal("22007", StateOf(() => Compute(Parse(SqlKind.Date, "9999-12-31"), Add, Parse(SqlKind.Interval, "1"))));
        Assert.Equal("22007", StateOf(() => Compute(Parse(SqlKind.Interval, "1"), Multiply, Number("-1E300"))));
    }

    [Theory]
    [InlineData("1.25", 1, SqlRounding.HalfCeiling, "1.3")]
    [InlineData("-1.25", 1, SqlRounding.HalfCeiling, "-1.2")]
    [InlineData("-0.01", 0, SqlRounding.Floor, "-1")]
    [InlineData("0.00000000000000000000001", 0, SqlRounding.Ceiling, "1")]
    [InlineData("1250", -2, SqlRounding.HalfCeiling, "1300")]
    [InlineData("1.5", int.MaxValue, SqlRounding.TowardZero, "1.5")]
    [InlineData("1.5", int.MinValue, SqlRounding.TowardZero, "0")]
    public void Round_keeps_the_kind(string number, int digits, SqlRounding rounding, string expected)
    {
        var rounded = SqlArithmetic.Round(Number(number), digits, rounding);
        Assert.Equal((expected, Number(number).Kind), (rounded.ToString(), rounded.Kind));
    }

    // The shifts spread the operands over the 64-bit, 128-bit and unbounded paths.
    [Property(Replay = Seed, MaxTest = 2000, EndSize = 1000)]
    public void Decimals_agree_with_big_integers(int first, byte shiftA, byte scaleA, int second, byte shiftB, byte scaleB)
    {
        var (a, b) = (((BigInteger)first << (shiftA % 70)) + 1, ((BigInteger)second << (shiftB % 70)) | 1);
        var (left, right) = (SqlValue.FromUnscaled(a, scaleA % 22), SqlValue.FromUnscaled(b, scaleB % 22));
        var scale = Math.Max(left.Scale, right.Scale);
        var (x, y) = (a * BigInteger.Pow(10, scale - left.Scale), b * BigInteger.Pow(10, scale - right.Scale));

        Assert.Equal(SqlValue.FromUnscaled(x + y, scale), Compute(left, Add, right));
        Assert.Equal(SqlValue.FromUnscaled(x - y, scale), Compute(left, Subtract, right));
        Assert.Equal(SqlValue.FromUnscaled(x % y, scale), Compute(left, Modulo, right));
        Assert.Equal(SqlValue.FromUnscaled(a * b, left.Scale + right.Scale), Compute(left, Multiply, right));
        Assert.Equal(Math.Sign(x.CompareTo(y)), Math.Sign(SqlOrder.Compare(left, right, Collation.Ordinal)));
        var error = (Compute(left, Divide, right).Unscaled * y) - (x * BigInteger.Pow(10, scale));
        Assert.True(2 * BigInteger.Abs(error) <= BigInteger.Abs(y));
    }

    private static SqlValue Compute(SqlValue left, ArithmeticOperator op, SqlValue right) =>
        SqlArithmetic.Apply(op, left, right, SqlArithmetic.ResultType(op, SqlType.Of(left.Kind), SqlType.Of(right.Kind))!);
}
