using System.Diagnostics.CodeAnalysis;

namespace Hsql.Remote.Protocol;

/// <summary>Values between Hsql's own ends: the kind, then the lanes that it uses.</summary>
[Experimental("HSQL001")]
public static class NativeValues
{
    private const int MostOffsetMinutes = 14 * 60;

    /// <summary>Writes any value exactly.</summary>
    public static void WriteValue(this MessageWriter writer, in SqlValue value)
    {
        writer.Byte((byte)value.Kind);
        switch (value.Kind)
        {
            case SqlKind.Null:
                break;
            case SqlKind.Text:
                writer.Text(value.AsText);
                break;
            case SqlKind.Binary or SqlKind.Uuid:
                writer.Bytes(value.AsBytes);
                break;
            case SqlKind.Decimal:
                writer.Bytes(value.Unscaled.ToByteArray(isBigEndian: true));
                writer.Int32(value.Scale);
                break;
            case SqlKind.Timestamp or SqlKind.TimestampWithTimeZone or SqlKind.Interval:
                writer.Int64(value.Bits);
                writer.Int32(value.Extra);
                break;
            case SqlKind.BigInt or SqlKind.Double or SqlKind.Time:
                writer.Int64(value.Bits);
                break;
            default:
                writer.Int32((int)value.Bits);
                break;
        }
    }

    /// <summary>Reads a value, and refuses lanes that no value of its kind has.</summary>
    public static SqlValue ReadValue(this MessageReader reader)
    {
        var kind = (SqlKind)reader.Byte();
        SqlValue value = kind switch
        {
            SqlKind.Null => default,
            SqlKind.Text => SqlValue.From(reader.Text()),
            SqlKind.Binary or SqlKind.Uuid => new(kind, 0, 0, reader.Bytes().ToArray()),
            SqlKind.Decimal => reader.Value(kind, null),
            SqlKind.Timestamp or SqlKind.TimestampWithTimeZone or SqlKind.Interval => new(kind, reader.Int64(), reader.Int32()),
            SqlKind.BigInt or SqlKind.Double or SqlKind.Time => new(kind, reader.Int64()),
            _ => new(kind, reader.Int32()),
        };
        return IsValid(value) ? value : throw Wire.Malformed($"a value of kind {kind} is out of range");
    }

    private static bool IsValid(in SqlValue value) => value.Kind switch
    {
        SqlKind.Null or SqlKind.Integer or SqlKind.BigInt or SqlKind.Decimal or SqlKind.Double or SqlKind.Text or SqlKind.Binary => true,
        SqlKind.Boolean => value.Bits is 0 or 1,
        SqlKind.TinyInt => value.Bits == (sbyte)value.Bits,
        SqlKind.SmallInt => value.Bits == (short)value.Bits,
        SqlKind.Uuid => value.AsBytes.Length == 16,
        SqlKind.Date => value.Bits >= 0 && value.Bits <= DateOnly.MaxValue.DayNumber,
        SqlKind.Time => value.Bits is >= 0 and < TimeSpan.TicksPerDay * TimeSpan.NanosecondsPerTick,
        SqlKind.Timestamp => IsDateTime(value.Bits) && IsPartOfTick(value.Extra),
        SqlKind.Interval => IsPartOfTick(value.Extra),
        SqlKind.TimestampWithTimeZone => IsDateTime(value.Bits) && IsPartOfTick(value.Extra & 0xFF)
            && Math.Abs(value.Extra >> 8) <= MostOffsetMinutes && IsDateTime(value.Bits + ((value.Extra >> 8) * TimeSpan.TicksPerMinute)),
        _ => false,
    };

    private static bool IsDateTime(long ticks) => ticks >= 0 && ticks <= DateTime.MaxValue.Ticks;

    private static bool IsPartOfTick(int nanoseconds) => nanoseconds >= 0 && nanoseconds < TimeSpan.NanosecondsPerTick;
}
