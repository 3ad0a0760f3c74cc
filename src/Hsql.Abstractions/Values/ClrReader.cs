using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql;

/// <summary>Converts a SQL value to the .NET type that the caller asks for.</summary>
internal static class ClrReader
{
    private const int DecimalBits = 96;
    private const int DecimalScale = 28;

    public static T Read<T>(in SqlValue value)
    {
        if (typeof(T) == typeof(object) || (value.IsNull && typeof(T) == typeof(DBNull)))
        {
            return (T)ClrValues.ToObject(value);
        }

        if (value.IsNull)
        {
            return default(T) is null ? default! : throw SqlError.WrongDataType.With($"NULL cannot be read as {typeof(T).Name}.");
        }

        return typeof(T).IsValueType ? ReadStruct<T>(value) : (T)ReadReference(value, typeof(T));
    }

    /// <summary>Rounds a fraction that is too long for <see cref="decimal"/>; a whole part that is too long is an error.</summary>
    public static decimal ToDecimal(in SqlValue value)
    {
        var exact = SqlConvert.To(value, SqlKind.Decimal);
        for (var scale = Math.Min(exact.Scale, DecimalScale); scale >= 0; scale--)
        {
            var rounded = scale == exact.Scale ? exact : DecimalMath.Rescale(exact, scale, SqlRounding.HalfEven);
            var magnitude = rounded.Reference is BigInteger big
                ? UInt128.CreateSaturating(BigInteger.Abs(big))
                : (UInt128)Int128.Abs(rounded.Bits);
            if (magnitude >> DecimalBits == 0)
            {
                return new((int)magnitude, (int)(magnitude >> 32), (int)(magnitude >> 64), DecimalMath.Sign(rounded) < 0, (byte)scale);
            }
        }

        throw ValueErrors.OutOfRange(value, "System.Decimal; read it as a string, BigInteger or double");
    }

    /// <summary>A value with a zone gives its instant in UTC, and any other its clock reading.</summary>
    public static DateTime ToDateTime(in SqlValue value) => value.Kind == SqlKind.TimestampWithTimeZone
        ? new(value.Bits, DateTimeKind.Utc)
        : new(SqlConvert.To(value, SqlKind.Timestamp).Bits);

    public static DateTimeOffset ToDateTimeOffset(in SqlValue value)
    {
        var zoned = SqlConvert.To(value, SqlKind.TimestampWithTimeZone);
        return new(Moments.LocalTicks(zoned), TimeSpan.FromMinutes(Moments.OffsetMinutes(zoned)));
    }

    public static TimeSpan ToTimeSpan(in SqlValue value) =>
        new(Moments.LocalTicks(SqlConvert.To(value, value.Kind.IsDateTime() ? SqlKind.Time : SqlKind.Interval)));

    public static Guid ToGuid(in SqlValue value) => new(SqlConvert.To(value, SqlKind.Uuid).AsBytes, bigEndian: true);

    // Each T is compiled alone, down to its one arm.
    private static T ReadStruct<T>(in SqlValue value) => true switch
    {
        _ when Is<T, int>() => As<T, int>(ToInteger<int>(value)),
        _ when Is<T, long>() => As<T, long>(ToInteger<long>(value)),
        _ when Is<T, short>() => As<T, short>(ToInteger<short>(value)),
        _ when Is<T, sbyte>() => As<T, sbyte>(ToInteger<sbyte>(value)),
        _ when Is<T, byte>() => As<T, byte>(ToInteger<byte>(value)),
        _ when Is<T, ushort>() => As<T, ushort>(ToInteger<ushort>(value)),
        _ when Is<T, uint>() => As<T, uint>(ToInteger<uint>(value)),
        _ when Is<T, ulong>() => As<T, ulong>(ToInteger<ulong>(value)),
        _ when Is<T, nint>() => As<T, nint>(ToInteger<nint>(value)),
        _ when Is<T, nuint>() => As<T, nuint>(ToInteger<nuint>(value)),
        _ when Is<T, Int128>() => As<T, Int128>(ToInteger<Int128>(value)),
        _ when Is<T, UInt128>() => As<T, UInt128>(ToInteger<UInt128>(value)),
        _ when Is<T, BigInteger>() => As<T, BigInteger>(ToBigInteger(value)),
        _ when Is<T, bool>() => As<T, bool>(SqlConvert.To(value, SqlKind.Boolean).AsBoolean),
        _ when Is<T, decimal>() => As<T, decimal>(ToDecimal(value)),
        _ when Is<T, double>() => As<T, double>(ToFloat<double>(value)),
        _ when Is<T, float>() => As<T, float>(ToFloat<float>(value)),
        _ when Is<T, Half>() => As<T, Half>(ToFloat<Half>(value)),
        _ when Is<T, char>() => As<T, char>(ToChar(value)),
        _ when Is<T, DateTime>() => As<T, DateTime>(ToDateTime(value)),
        _ when Is<T, DateTimeOffset>() => As<T, DateTimeOffset>(ToDateTimeOffset(value)),
        _ when Is<T, DateOnly>() => As<T, DateOnly>(DateOnly.FromDayNumber((int)SqlConvert.To(value, SqlKind.Date).Bits)),
        _ when Is<T, TimeOnly>() => As<T, TimeOnly>(new(Moments.LocalTicks(SqlConvert.To(value, SqlKind.Time)))),
        _ when Is<T, TimeSpan>() => As<T, TimeSpan>(ToTimeSpan(value)),
        _ when Is<T, Guid>() => As<T, Guid>(ToGuid(value)),
        _ when Is<T, ReadOnlyMemory<byte>>() => As<T, ReadOnlyMemory<byte>>(ToBytes(value)),
        _ => ToEnum<T>(value),
    };

    private static object ReadReference(in SqlValue value, Type type) => type switch
    {
        _ when type == typeof(string) => SqlText.Format(value),
        _ when type == typeof(byte[]) => ToBytes(value),
        _ when type == typeof(char[]) => SqlText.Format(value).ToCharArray(),
        _ when type.IsAssignableFrom(ClrValues.TypeOf(value.Kind)) => ClrValues.ToObject(value),
        _ => throw ValueErrors.NoConversion(value, type),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Is<T, TStruct>()
        where TStruct : struct => typeof(T) == typeof(TStruct) || typeof(T) == typeof(TStruct?);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T As<T, TStruct>(TStruct result)
        where TStruct : struct
    {
        TStruct? nullable = result;
        return typeof(T) == typeof(TStruct) ? Unsafe.As<TStruct, T>(ref result) : Unsafe.As<TStruct?, T>(ref nullable);
    }

    private static T ToInteger<T>(in SqlValue value)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var whole = value.Kind <= SqlKind.BigInt ? value : ToWhole(value);
        var fits = whole.Reference is BigInteger big
            ? big >= BigInteger.CreateTruncating(T.MinValue) && big <= BigInteger.CreateTruncating(T.MaxValue)
            : whole.Bits >= long.CreateSaturating(T.MinValue) && whole.Bits <= long.CreateSaturating(T.MaxValue);
        return !fits
            ? throw ValueErrors.OutOfRange(value, typeof(T))
            : whole.Reference is null ? T.CreateTruncating(whole.Bits) : T.CreateTruncating(whole.Unscaled);
    }

    private static BigInteger ToBigInteger(in SqlValue value) => ToWhole(value).Unscaled;

    private static SqlValue ToWhole(in SqlValue value) => value.Kind == SqlKind.Double && double.IsFinite(value.AsDouble)
        ? SqlValue.FromUnscaled(new BigInteger(value.AsDouble), 0)
        : DecimalMath.Rescale(SqlConvert.To(value, SqlKind.Decimal), 0, SqlRounding.TowardZero);

    // A fraction may lose digits, but an integer must keep its value, and a finite number must stay finite.
    private static T ToFloat<T>(in SqlValue value)
        where T : struct, IFloatingPointIeee754<T>
    {
        var number = SqlConvert.To(value, SqlKind.Double).AsDouble;
        var result = T.CreateTruncating(number);
        var fits = value.Kind.IsInteger()
            ? T.IsFinite(result) && Int128.CreateSaturating(result) == value.Bits
            : T.IsFinite(result) || (value.Kind != SqlKind.Decimal && !double.IsFinite(number));
        return fits ? result : throw ValueErrors.OutOfRange(value, typeof(T));
    }

    // Spaces after the character are a CHAR column's padding.
    private static char ToChar(in SqlValue value) => value.Kind switch
    {
        not SqlKind.Text => ToInteger<char>(value),
        _ when value.AsText.Length > 0 && !value.AsText.AsSpan(1).ContainsAnyExcept(' ') => value.AsText[0],
        _ => throw ValueErrors.Malformed(value.AsText, typeof(char), "one character"),
    };

    private static byte[] ToBytes(in SqlValue value) => SqlConvert.To(value, SqlKind.Binary).AsBytes.ToArray();

    private static T ToEnum<T>(in SqlValue value)
    {
        var type = typeof(T).IsEnum ? typeof(T) : Nullable.GetUnderlyingType(typeof(T));
        if (type is not { IsEnum: true })
        {
            throw ValueErrors.NoConversion(value, typeof(T));
        }

        if (value.Kind == SqlKind.Text)
        {
            return Enum.TryParse(type, value.AsText, ignoreCase: true, out var member)
                ? (T)member
                : throw ValueErrors.Malformed(value.AsText, type);
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.SByte => AsEnum<T, sbyte>(type, value),
            TypeCode.Byte => AsEnum<T, byte>(type, value),
            TypeCode.Int16 => AsEnum<T, short>(type, value),
            TypeCode.UInt16 => AsEnum<T, ushort>(type, value),
            TypeCode.Int32 => AsEnum<T, int>(type, value),
            TypeCode.UInt32 => AsEnum<T, uint>(type, value),
            TypeCode.Int64 => AsEnum<T, long>(type, value),
            _ => AsEnum<T, ulong>(type, value),
        };
    }

    private static T AsEnum<T, TNumber>(Type type, in SqlValue value)
        where TNumber : struct, IBinaryInteger<TNumber>, IMinMaxValue<TNumber>
    {
        var number = ToInteger<TNumber>(value);
        return typeof(T).IsEnum ? Unsafe.As<TNumber, T>(ref number) : (T)Enum.ToObject(type, number);
    }
}
