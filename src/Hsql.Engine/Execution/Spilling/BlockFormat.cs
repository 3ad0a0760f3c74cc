using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hsql.Engine.Execution.Spilling;

/// <summary>Rows as bytes: their count, then for each column the lanes that it uses. Only the process that wrote them reads them.</summary>
/// <remarks>The lane of references is a length and the bytes for each row, with a length of -1 for none.</remarks>
internal static class BlockFormat
{
    private const int NoReference = -1;

    [Flags]
    private enum Lanes
    {
        None = 0,
        Nulls = 1,
        References = 2,
    }

    public static void Write(RowBatch rows, int start, int count, ArrayBufferWriter<byte> target)
    {
        Put(target, [count]);
        foreach (var column in rows.Columns)
        {
            var lanes = (column.MayHaveNulls ? Lanes.Nulls : Lanes.None) | (column.References.IsEmpty ? Lanes.None : Lanes.References);
            Put(target, [lanes]);
            Put<bool>(target, column.MayHaveNulls ? column.Nulls.Slice(start, count) : []);
            Put<long>(target, column.Kind.UsesBits() ? column.Bits.Slice(start, count) : []);
            Put<int>(target, column.Kind.UsesExtra() ? column.Extras.Slice(start, count) : []);
            if (!column.References.IsEmpty)
            {
                WriteReferences(column, start, count, target);
            }
        }
    }

    public static void Read(ReadOnlySpan<byte> source, RowBatch target)
    {
        var count = Take<int>(ref source, 1)[0];
        target.Reset(count);
        foreach (var column in target.Columns)
        {
            var lanes = Take<Lanes>(ref source, 1)[0];
            column.MayHaveNulls = (lanes & Lanes.Nulls) != 0;
            Take<bool>(ref source, column.MayHaveNulls ? count : 0).CopyTo(column.Nulls);
            Take<long>(ref source, column.Kind.UsesBits() ? count : 0).CopyTo(column.Bits);
            Take<int>(ref source, column.Kind.UsesExtra() ? count : 0).CopyTo(column.Extras);
            column.References.Clear();
            if ((lanes & Lanes.References) != 0)
            {
                ReadReferences(ref source, column, count);
            }
        }
    }

    [MethodImpl(Kernel.Options)]
    private static void WriteReferences(ColumnVector column, int start, int count, ArrayBufferWriter<byte> target)
    {
        for (var row = start; row < start + count; row++)
        {
            var reference = column.Nulls[row] ? null : column.References[row];
            var bytes = reference switch
            {
                string text => MemoryMarshal.AsBytes(text.AsSpan()),
                BigInteger digits => digits.ToByteArray(),
                _ => (byte[]?)reference,
            };
            Put(target, [reference is null ? NoReference : bytes.Length]);
            Put(target, bytes);
        }
    }

    [MethodImpl(Kernel.Options)]
    private static void ReadReferences(ref ReadOnlySpan<byte> source, ColumnVector column, int count)
    {
        for (var row = 0; row < count; row++)
        {
            if (Take<int>(ref source, 1)[0] is not NoReference and var length)
            {
                var bytes = Take<byte>(ref source, length);
                column[row] = column.Kind switch
                {
                    SqlKind.Text => SqlValue.From(new string(MemoryMarshal.Cast<byte, char>(bytes))),
                    SqlKind.Decimal => SqlValue.FromUnscaled(new BigInteger(bytes), column.Extras[row]),
                    _ => new SqlValue(column.Kind, 0, 0, bytes.ToArray()),
                };
            }
        }
    }

    private static void Put<T>(ArrayBufferWriter<byte> target, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(items);
        bytes.CopyTo(target.GetSpan(bytes.Length));
        target.Advance(bytes.Length);
    }

    private static ReadOnlySpan<T> Take<T>(scoped ref ReadOnlySpan<byte> source, int count)
        where T : unmanaged
    {
        var bytes = source[..(count * Unsafe.SizeOf<T>())];
        source = source[bytes.Length..];
        return MemoryMarshal.Cast<byte, T>(bytes);
    }
}
