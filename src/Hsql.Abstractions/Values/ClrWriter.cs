using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql;

/// <summary>Converts a .NET value whose type is known when it is compiled.</summary>
internal static class ClrWriter
{
    // Each T is compiled alone, down to its one arm.
    public static SqlValue Write<T>(T value) => true switch
    {
        _ when !typeof(T).IsValueType => ClrValues.FromObject(value),
        _ when value is null => default,
        _ when Is(value, out int number) => SqlValue.From(number),
        _ when Is(value, out long number) => SqlValue.From(number),
        _ when Is(value, out double number) => SqlValue.From(number),
        _ when Is(value, out bool truth) => SqlValue.From(truth),
        _ when Is(value, out decimal number) => SqlValue.From(number),
        _ when Is(value, out float number) => SqlValue.From((double)number),
        _ when Is(value, out short number) => new(SqlKind.SmallInt, number),
        _ when Is(value, out byte number) => new(SqlKind.SmallInt, number),
        _ when Is(value, out sbyte number) => new(SqlKind.TinyInt, number),
        _ when Is(value, out ushort number) => SqlValue.From((int)number),
        _ when Is(value, out uint number) => SqlValue.From((long)number),
        _ when Is(value, out DateTime moment) => SqlValue.From(moment),
        _ when Is(value, out DateTimeOffset moment) => SqlValue.From(moment),
        _ when Is(value, out DateOnly date) => SqlValue.From(date),
        _ when Is(value, out TimeOnly time) => SqlValue.From(time),
        _ when Is(value, out TimeSpan span) => SqlValue.From(span),
        _ when Is(value, out Guid guid) => SqlValue.From(guid),
        _ when Is(value, out SqlValue sql) => sql,
        _ when typeof(T).IsEnum && typeof(T).GetEnumUnderlyingType() == typeof(int) => SqlValue.From(Unsafe.As<T, int>(ref value)),
        _ => ClrValues.FromObject(value),
    };

    /// <summary>The SQL type that holds every value of a .NET type, or null if there is none.</summary>
    public static SqlType? SqlTypeOf(Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        return Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => SqlType.Boolean,
            TypeCode.SByte => SqlType.TinyInt,
            TypeCode.Byte or TypeCode.Int16 => SqlType.SmallInt,
            TypeCode.UInt16 or TypeCode.Int32 => SqlType.Integer,
            TypeCode.UInt32 or TypeCode.Int64 => SqlType.BigInt,
            TypeCode.Single or TypeCode.Double => SqlType.Double,
            TypeCode.Decimal => SqlType.Decimal,
            TypeCode.Char or TypeCode.String => SqlType.VarChar,
            TypeCode.DateTime => SqlType.Timestamp,
            _ when type == typeof(ulong) || type == typeof(Int128) || type == typeof(UInt128) || type == typeof(BigInteger) || type.IsEnum
                => SqlType.Decimal with { Scale = 0 },
            _ when type == typeof(Half) => SqlType.Double,
            _ when type == typeof(byte[]) || type == typeof(ReadOnlyMemory<byte>) => SqlType.VarBinary,
            _ when type == typeof(DateOnly) => SqlType.Date,
            _ when type == typeof(TimeOnly) => SqlType.Time,
            _ when type == typeof(DateTimeOffset) => SqlType.TimestampWithTimeZone,
            _ when type == typeof(TimeSpan) => SqlType.Interval,
            _ when type == typeof(Guid) => SqlType.Uuid,
            _ => null,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Is<T, TStruct>(T value, out TStruct result)
        where TStruct : struct
    {
        var isNullable = typeof(T) == typeof(TStruct?);
        result = typeof(T) == typeof(TStruct)
            ? Unsafe.As<T, TStruct>(ref value)
            : isNullable ? Unsafe.As<T, TStruct?>(ref value).GetValueOrDefault() : default;
        return isNullable || typeof(T) == typeof(TStruct);
    }
}
