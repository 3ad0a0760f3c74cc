using System.Diagnostics.CodeAnalysis;
using Hsql.Engine.Interop;

namespace Hsql.Remote.Protocol;

/// <summary>Values as HSQLDB 1.8 sends them. Dates are instants, so both ends must mean one time zone.</summary>
[Experimental("HSQL001")]
public sealed class ClassicValues(JavaTime time)
{
    /// <summary>Writes a value, converted to the kind that the other side expects.</summary>
    public void Write(MessageWriter writer, SqlKind kind, in SqlValue given)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.Flag(!given.IsNull);
        if (given.IsNull)
        {
            return;
        }

        var value = given.Kind == kind ? given : SqlConvert.To(given, kind == SqlKind.Null ? SqlKind.Text : kind);
        switch (value.Kind)
        {
            case SqlKind.Boolean:
                writer.Flag(value.AsBoolean);
                break;
            case SqlKind.TinyInt or SqlKind.SmallInt:
                writer.Int16((short)value.Bits);
                break;
            case SqlKind.Integer:
                writer.Int32((int)value.Bits);
                break;
            case SqlKind.BigInt or SqlKind.Double:
                writer.Int64(value.Bits);
                break;
            case SqlKind.Decimal:
                writer.Bytes(value.Unscaled.ToByteArray(isBigEndian: true));
                writer.Int32(value.Scale);
                break;
            case SqlKind.Binary:
                writer.Bytes(value.AsBytes);
                break;
            case SqlKind.Date or SqlKind.Time:
                writer.Int64(time.InstantOf(value));
                break;
            case SqlKind.Timestamp:
                writer.Int64(time.InstantOf(value));
                writer.Int32((int)(value.Bits % TimeSpan.TicksPerSecond * TimeSpan.NanosecondsPerTick) + value.Extra);
                break;
            default:
                writer.Text(value.AsText);
                break;
        }
    }

    /// <summary>Reads a value of a kind.</summary>
    public SqlValue Read(MessageReader reader, SqlKind kind)
    {
        ArgumentNullException.ThrowIfNull(reader);
        return reader.Flag() ? reader.Value(kind == SqlKind.Null ? SqlKind.Text : kind, time) : default;
    }
}
