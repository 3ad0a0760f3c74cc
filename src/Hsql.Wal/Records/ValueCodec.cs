using System.Numerics;

namespace Hsql.Wal.Records;

/// <summary>A value in a file: its kind, then the lanes that the kind uses.</summary>
internal static class ValueCodec
{
    // In place of the kind, for a DECIMAL whose digits overflow 64 bits.
    private const SqlKind WideDecimal = SqlKind.Decimal | (SqlKind)0x80;

    public static void Write(PayloadWriter writer, in SqlValue value)
    {
        var kind = value is { Kind: SqlKind.Decimal, Reference: not null } ? WideDecimal : value.Kind;
        writer.WriteByte((byte)kind);
        switch (kind)
        {
            case SqlKind.Null:
                break;
            case SqlKind.Double:
                writer.WriteFixed(value.Bits);
                break;
            case SqlKind.Text:
                writer.WriteText(value.AsText);
                break;
            case SqlKind.Binary or SqlKind.Uuid:
                writer.WriteBytes(value.AsBytes);
                break;
            case WideDecimal:
                writer.WriteBytes(value.Unscaled.ToByteArray());
                break;
            default:
                writer.WriteNumber(value.Bits);
                break;
        }

        if (value.Kind.UsesExtra())
        {
            writer.WriteNumber(value.Extra);
        }
    }

    public static SqlValue Read(PayloadReader reader)
    {
        var kind = (SqlKind)reader.ReadByte();
        return kind switch
        {
            SqlKind.Null => SqlValue.Null,
            SqlKind.Double => new(kind, reader.ReadFixed()),
            SqlKind.Text => SqlValue.From(reader.ReadText()),
            SqlKind.Binary or SqlKind.Uuid => new(kind, 0, 0, reader.ReadBytes()),
            <= SqlKind.Interval => new(kind, reader.ReadNumber(), kind.UsesExtra() ? reader.ReadInt32() : 0),
            WideDecimal => SqlValue.FromUnscaled(new BigInteger(reader.ReadBytes()), reader.ReadInt32()),
            _ => throw reader.Damaged("a value is of no known kind"),
        };
    }
}
