using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using Hsql;

namespace CustomStore;

/// <summary>A row as bytes. A value of any type is a kind and three lanes, so only the object lane has cases.</summary>
internal static class RowPacker
{
    // Compressing fewer bytes than this costs time and saves nothing.
    private const int ShortestCompressed = 256;

    public static byte[] Pack(ReadOnlySpan<SqlValue> row)
    {
        using var plain = new MemoryStream();
        using var writer = new BinaryWriter(plain);
        foreach (var value in row)
        {
            ReadOnlySpan<byte> bytes = value.Reference switch
            {
                // UTF-8 would lose half a surrogate pair, which a VARCHAR can hold.
                string text => MemoryMarshal.AsBytes(text.AsSpan()),
                BigInteger digits => digits.ToByteArray(),
                var other => (byte[]?)other,
            };
            writer.Write((byte)value.Kind);
            writer.Write7BitEncodedInt64(value.Bits);
            writer.Write7BitEncodedInt(value.Extra);
            writer.Write7BitEncodedInt(bytes.Length);
            writer.Write(bytes);
        }

        var isCompressed = plain.Length >= ShortestCompressed;
        var packed = new MemoryStream();
        packed.WriteByte(isCompressed ? (byte)1 : (byte)0);
        using (Stream target = isCompressed ? new DeflateStream(packed, CompressionLevel.Optimal) : packed)
        {
            plain.WriteTo(target);
        }

        return packed.ToArray();
    }

    public static SqlValue[] Unpack(byte[] packed, int columns)
    {
        var source = new MemoryStream(packed, 1, packed.Length - 1);
        using var reader = new BinaryReader(packed[0] == 1 ? new DeflateStream(source, CompressionMode.Decompress) : source);
        var row = new SqlValue[columns];
        for (var i = 0; i < row.Length; i++)
        {
            var (kind, bits, extra) = ((SqlKind)reader.ReadByte(), reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt());
            var bytes = reader.ReadBytes(reader.Read7BitEncodedInt());
            row[i] = new SqlValue(kind, bits, extra, kind switch
            {
                SqlKind.Text => new string(MemoryMarshal.Cast<byte, char>(bytes.AsSpan())),
                SqlKind.Binary or SqlKind.Uuid => bytes,
                SqlKind.Decimal when bytes.Length > 0 => new BigInteger(bytes),
                _ => null,
            });
        }

        return row;
    }
}
