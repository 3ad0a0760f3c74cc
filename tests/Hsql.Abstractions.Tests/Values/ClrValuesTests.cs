using System.Numerics;
using static Hsql.Abstractions.Tests.Values.Literals;

namespace Hsql.Abstractions.Tests.Values;

public class ClrValuesTests
{
    private enum Wide : ulong
    {
        Largest = ulong.MaxValue,
    }

    [Fact]
    public void Structs_round_trip_through_values_and_their_text()
    {
        RoundTrip(true, false);
        RoundTrip(sbyte.MinValue, sbyte.MaxValue);
        RoundTrip(byte.MaxValue);
        RoundTrip(short.MinValue);
        RoundTrip(ushort.MaxValue);
        RoundTrip(int.MinValue);
        RoundTrip(uint.MaxValue);
        RoundTrip(long.MinValue);
        RoundTrip(ulong.MaxValue);
        RoundTrip(Int128.MinValue);
        RoundTrip(UInt128.MaxValue);
        RoundTrip(BigInteger.Pow(-7, 99));
        RoundTrip(decimal.MinValue, decimal.MaxValue, 1e-28m, -1.50m);
        RoundTrip(0.1f, float.MaxValue, float.NaN, float.NegativeInfinity);
        RoundTrip(double.Epsilon, double.MinValue);
        RoundTrip('x', ' ');
        RoundTrip(DayOfWeek.Friday);
        RoundTrip(Wide.Largest);
        RoundTrip(Guid.Parse("00112233-4455-6677-8899-aabbccddeeff"));
        RoundTrip(DateOnly.MinValue, DateOnly.MaxValue);
        RoundTrip(TimeOnly.MaxValue);
        RoundTrip(DateTime.MinValue, DateTime.MaxValue);
        RoundTrip(TimeSpan.MinValue, TimeSpan.MaxValue, TimeSpan.FromTicks(-1));
    }

    [Fact]
    public void Offset_survives()
    {
        var moment = new DateTimeOffset(2024, 5, 1, 10, 0, 0, TimeSpan.FromMinutes(-210)).AddTicks(1);
        Assert.True(moment.EqualsExact(ClrValues.Get<DateTimeOffset>(ClrValues.FromObject(moment))));
    }

    [Theory]
    [InlineData(SqlKind.TinyInt, "1", typeof(sbyte))]
    [InlineData(SqlKind.SmallInt, "1", typeof(short))]
    [InlineData(SqlKind.Integer, "1", typeof(int))]
    [InlineData(SqlKind.Decimal, "1", typeof(decimal))]
    [InlineData(SqlKind.Date, "2020-01-01", typeof(DateTime))]
    [InlineData(SqlKind.Time, "10:00:00", typeof(TimeSpan))]
    public void Object_has_the_announced_type(SqlKind kind, string text, Type type) =>
        Assert.Equal((type, type), (ClrValues.TypeOf(kind), ClrValues.ToObject(Parse(kind, text)).GetType()));

    [Fact]
    public void Long_fraction_rounds_but_a_long_whole_part_fails()
    {
        Assert.Equal(10.666666666666666666666666667m, ClrValues.Get<decimal>(Number("10." + new string('6', 40))));
        Assert.Equal("22003", StateOf(() => ClrValues.ToObject(Number("79228162514264337593543950336"))));
    }

    [Fact]
    public void Integer_never_changes_silently()
    {
        Assert.Equal(16777216f, ClrValues.Get<float>(Number("16777216")));
        Assert.Equal("22003", StateOf(() => ClrValues.Get<float>(Number("16777217"))));
        Assert.Equal("22003", StateOf(() => ClrValues.Get<double>(SqlValue.From(long.MaxValue))));
        Assert.Equal("22003", StateOf(() => ClrValues.Get<byte>(Number("256"))));
        Assert.Equal("22003", StateOf(() => ClrValues.Get<ulong>(Number("-1"))));
    }

    [Fact]
    public void Null_reads_only_into_types_that_can_hold_it()
    {
        Assert.Null(ClrValues.Get<int?>(SqlValue.Null));
        Assert.Null(ClrValues.Get<string>(SqlValue.Null));
        Assert.Same(DBNull.Value, ClrValues.Get<object>(SqlValue.Null));
        Assert.Equal("37000", StateOf(() => ClrValues.Get<int>(SqlValue.Null)));
    }

    [Fact]
    public void Arrays_are_copied_both_ways()
    {
        byte[] bytes = [1];
        var value = ClrValues.FromObject(bytes);
        bytes[0] = 2;
        ClrValues.Get<byte[]>(value)[0] = 3;
        Assert.Equal("01", value.ToString());
    }

    [Fact]
    public void Unknown_type_is_refused()
    {
        Assert.Equal("37000", StateOf(() => ClrValues.FromObject(new Version())));
        Assert.Equal("22003", StateOf(() => ClrValues.Get<Version>(Number("1"))));
    }

    private static void RoundTrip<T>(params T[] originals)
        where T : struct
    {
        foreach (var original in originals)
        {
            var value = ClrValues.FromObject(original);
            Assert.Equal(original, ClrValues.Get<T>(value));
            Assert.Equal(original, ClrValues.Get<T?>(value));
            Assert.Equal(original, ClrValues.Get<T>(SqlValue.From(value.ToString())));
        }
    }
}
