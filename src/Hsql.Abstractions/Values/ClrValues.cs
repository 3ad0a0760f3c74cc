using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql;

/// <summary>The mapping between SQL values and .NET values.</summary>
public static class ClrValues
{
    /// <summary>The .NET type that <see cref="ToObject"/> gives for a kind.</summary>
    public static Type TypeOf(SqlKind kind) => kind switch
    {
        SqlKind.Boolean => typeof(bool),
        SqlKind.TinyInt => typeof(sbyte),
        SqlKind.SmallInt => typeof(short),
        SqlKind.Integer => typeof(int),
        SqlKind.BigInt => typeof(long),
        SqlKind.Decimal => typeof(decimal),
        SqlKind.Double => typeof(double),
        SqlKind.Text => typeof(string),
        SqlKind.Binary => typeof(byte[]),
        SqlKind.Date or SqlKind.Timestamp => typeof(DateTime),
        SqlKind.Time or SqlKind.Interval => typeof(TimeSpan),
        SqlKind.TimestampWithTimeZone => typeof(DateTimeOffset),
        SqlKind.Uuid => typeof(Guid),
        _ => typeof(object),
    };

    /// <summary>The SQL value of a .NET value. Arrays are copied; null and DBNull are NULL.</summary>
    public static SqlValue FromObject(object? value) => value switch
    {
        int number => SqlValue.From(number),
        string text => FromText(text),
        long number => SqlValue.From(number),
        double number => SqlValue.From(number),
        null or DBNull => default,
        _ => FromRarerObject(value),
    };

    /// <summary>The same as <see cref="FromObject"/>, without boxing the common types.</summary>
    public static SqlValue From<T>(T value) => ClrWriter.Write(value);

    /// <summary>The .NET value of a SQL value. Arrays are copied; NULL is DBNull.</summary>
    public static object ToObject(in SqlValue value) => value.Kind switch
    {
        SqlKind.Boolean => value.AsBoolean,
        SqlKind.TinyInt => (sbyte)value.Bits,
        SqlKind.SmallInt => (short)value.Bits,
        SqlKind.Integer => (int)value.Bits,
        SqlKind.BigInt => value.Bits,
        SqlKind.Decimal => ClrReader.ToDecimal(value),
        SqlKind.Double => value.AsDouble,
        SqlKind.Text => value.AsText,
        SqlKind.Binary => value.AsBytes.ToArray(),
        SqlKind.Date or SqlKind.Timestamp => ClrReader.ToDateTime(value),
        SqlKind.Time or SqlKind.Interval => ClrReader.ToTimeSpan(value),
        SqlKind.TimestampWithTimeZone => ClrReader.ToDateTimeOffset(value),
        SqlKind.Uuid => ClrReader.ToGuid(value),
        _ => DBNull.Value,
    };

    /// <summary>The value as <typeparamref name="T"/> whenever it fits, without boxing.</summary>
    /// <typeparam name="T">A primitive, enum, date type, Guid or BigInteger, the nullable of one, string, an array or object.</typeparam>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Get<T>(in SqlValue value)
    {
        // The compiler keeps only the branch for its T, and removes the casts through object.
        if (typeof(T) == typeof(int) && value.Kind == SqlKind.Integer)
        {
            return (T)(object)(int)value.Bits;
        }

        if (typeof(T) == typeof(long) && value.Kind.IsInteger())
        {
            return (T)(object)value.Bits;
        }

        if (typeof(T) == typeof(double) && value.Kind == SqlKind.Double)
        {
            return (T)(object)value.AsDouble;
        }

        return typeof(T) == typeof(string) && value.Kind == SqlKind.Text ? (T)value.Reference! : ClrReader.Read<T>(value);
    }

    private static SqlValue FromRarerObject(object value) => value switch
    {
        decimal number => SqlValue.From(number),
        bool truth => SqlValue.From(truth),
        DateTime moment => SqlValue.From(moment),
        Guid guid => SqlValue.From(guid),
        DateTimeOffset moment => SqlValue.From(moment),
        DateOnly date => SqlValue.From(date),
        TimeOnly time => SqlValue.From(time),
        TimeSpan span => SqlValue.From(span),
        sbyte number => new(SqlKind.TinyInt, number),
        byte number => new(SqlKind.SmallInt, number),
        short number => new(SqlKind.SmallInt, number),
        ushort number => SqlValue.From((int)number),
        uint number => SqlValue.From((long)number),
        ulong number => number <= long.MaxValue ? SqlValue.From((long)number) : DecimalMath.Make(number, 0),
        nint number => SqlValue.From((long)number),
        nuint number => FromRarerObject((ulong)number),
        Int128 number => DecimalMath.Make(number, 0),
        UInt128 number => DecimalMath.Make(number, 0),
        BigInteger number => DecimalMath.Make(number, 0),
        float number => SqlValue.From((double)number),
        Half number => SqlValue.From((double)number),
        char character => SqlValue.From(character.ToString()),
        char[] characters => FromText(new string(characters)),
        byte[] bytes => FromBytes(bytes),
        ArraySegment<byte> bytes => FromBytes(bytes),
        Memory<byte> bytes => FromBytes(bytes.Span),
        ReadOnlyMemory<byte> bytes => FromBytes(bytes.Span),
        Enum member => FromObject(Convert.ChangeType(member, member.GetTypeCode(), CultureInfo.InvariantCulture)),
        SqlValue sql => sql,
        _ => throw SqlError.WrongDataType.With($"The .NET type {value.GetType()} has no SQL type."),
    };

    private static SqlValue FromText(string text)
    {
        ValueLimits.CheckLength(text.Length);
        return SqlValue.From(text);
    }

    private static SqlValue FromBytes(ReadOnlySpan<byte> bytes)
    {
        ValueLimits.CheckLength(bytes.Length);
        return SqlValue.From(bytes.ToArray());
    }
}
