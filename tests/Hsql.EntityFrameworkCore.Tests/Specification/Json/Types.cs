using Microsoft.EntityFrameworkCore.TestUtilities;
using Microsoft.EntityFrameworkCore.Types;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Json;

public abstract class TypeStore<T>(T value, T other) : RelationalTypeFixtureBase<T>
{
    public override T Value => value;

    public override T OtherValue => other;

    protected override string StoreName => GetType().Name;

    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
}

public sealed class BoolStore() : TypeStore<bool>(true, false);

public sealed class BoolType(BoolStore fixture) : RelationalTypeTestBase<bool, BoolStore>(fixture);

public sealed class SByteStore() : TypeStore<sbyte>(sbyte.MinValue, sbyte.MaxValue);

public sealed class SByteType(SByteStore fixture) : RelationalTypeTestBase<sbyte, SByteStore>(fixture);

public sealed class ByteStore() : TypeStore<byte>(byte.MinValue, byte.MaxValue);

public sealed class ByteType(ByteStore fixture) : RelationalTypeTestBase<byte, ByteStore>(fixture);

public sealed class ShortStore() : TypeStore<short>(short.MinValue, short.MaxValue);

public sealed class ShortType(ShortStore fixture) : RelationalTypeTestBase<short, ShortStore>(fixture);

public sealed class UShortStore() : TypeStore<ushort>(ushort.MinValue, ushort.MaxValue);

public sealed class UShortType(UShortStore fixture) : RelationalTypeTestBase<ushort, UShortStore>(fixture);

public sealed class IntStore() : TypeStore<int>(int.MinValue, int.MaxValue);

public sealed class IntType(IntStore fixture) : RelationalTypeTestBase<int, IntStore>(fixture);

public sealed class UIntStore() : TypeStore<uint>(uint.MinValue, uint.MaxValue);

public sealed class UIntType(UIntStore fixture) : RelationalTypeTestBase<uint, UIntStore>(fixture);

public sealed class LongStore() : TypeStore<long>(long.MinValue, long.MaxValue);

public sealed class LongType(LongStore fixture) : RelationalTypeTestBase<long, LongStore>(fixture);

public sealed class ULongStore() : TypeStore<ulong>(ulong.MinValue, ulong.MaxValue);

public sealed class ULongType(ULongStore fixture) : RelationalTypeTestBase<ulong, ULongStore>(fixture);

public sealed class DecimalStore() : TypeStore<decimal>(0.1234567890123456789012345678m, decimal.MinValue);

public sealed class DecimalType(DecimalStore fixture) : RelationalTypeTestBase<decimal, DecimalStore>(fixture);

public sealed class FloatStore() : TypeStore<float>(0.1f, -3.3e38f);

public sealed class FloatType(FloatStore fixture) : RelationalTypeTestBase<float, FloatStore>(fixture);

public sealed class DoubleStore() : TypeStore<double>(0.1, -1.2345678901234567e-300);

public sealed class DoubleType(DoubleStore fixture) : RelationalTypeTestBase<double, DoubleStore>(fixture);

public sealed class CharStore() : TypeStore<char>('\'', 'é');

public sealed class CharType(CharStore fixture) : RelationalTypeTestBase<char, CharStore>(fixture);

public sealed class StringStore() : TypeStore<string>("a \"b\" <ü>", "it's\\\n");

public sealed class StringType(StringStore fixture) : RelationalTypeTestBase<string, StringStore>(fixture);

public sealed class BytesStore() : TypeStore<byte[]>([251, 255, 0], [250, 0, 254, 1])
{
    public override Func<byte[], byte[], bool> Comparer => (first, second) => first.SequenceEqual(second);
}

public sealed class BytesType(BytesStore fixture) : RelationalTypeTestBase<byte[], BytesStore>(fixture);

public sealed class EnumStore() : TypeStore<DayOfWeek>(DayOfWeek.Monday, DayOfWeek.Friday);

public sealed class EnumType(EnumStore fixture) : RelationalTypeTestBase<DayOfWeek, EnumStore>(fixture);

public sealed class GuidStore() : TypeStore<Guid>(new("8f7331d6-cde9-44fb-8611-81fff686f280"), Guid.AllBitsSet);

public sealed class GuidType(GuidStore fixture) : RelationalTypeTestBase<Guid, GuidStore>(fixture);

public sealed class DateOnlyStore() : TypeStore<DateOnly>(new(2020, 2, 29), DateOnly.MaxValue);

public sealed class DateOnlyType(DateOnlyStore fixture) : RelationalTypeTestBase<DateOnly, DateOnlyStore>(fixture);

public sealed class TimeOnlyStore() : TypeStore<TimeOnly>(new(1, 2, 3, 4, 5), TimeOnly.MaxValue);

public sealed class TimeOnlyType(TimeOnlyStore fixture) : RelationalTypeTestBase<TimeOnly, TimeOnlyStore>(fixture);

public sealed class DateTimeStore() : TypeStore<DateTime>(new(2020, 2, 29, 1, 2, 3, 4, 5), DateTime.MaxValue);

public sealed class DateTimeType(DateTimeStore fixture) : RelationalTypeTestBase<DateTime, DateTimeStore>(fixture);

public sealed class DateTimeOffsetStore() : TypeStore<DateTimeOffset>(
    new(2020, 2, 29, 1, 2, 3, 4, TimeSpan.FromHours(2)), new(2021, 3, 4, 5, 6, 7, TimeSpan.FromHours(-9.5)));

public sealed class DateTimeOffsetType(DateTimeOffsetStore fixture) : RelationalTypeTestBase<DateTimeOffset, DateTimeOffsetStore>(fixture);

public sealed class TimeSpanStore() : TypeStore<TimeSpan>(new(1, 2, 3), new(-400, -2, -3, -4, -5));

public sealed class TimeSpanType(TimeSpanStore fixture) : RelationalTypeTestBase<TimeSpan, TimeSpanStore>(fixture);
