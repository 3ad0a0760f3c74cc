using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Hsql.Storage.Cached.Keys;

namespace Hsql.Storage.Cached.Rows;

/// <summary>A row's body, which follows its id: a NULL bit for each column, the columns of fixed width, then the others.</summary>
/// <remarks>Each of the others starts with a varint: twice its size, plus one for text in UTF-16 rather than Latin-1.</remarks>
internal sealed class RowFormat
{
    private readonly StringCache _strings;

    // For a column of fixed width its offset in the body, and for another the number of such columns before it.
    private readonly (SqlKind Kind, int Width, int Place)[] _columns;
    private readonly int _fixedSize;

    public RowFormat(TableSchema schema, StringCache strings)
    {
        _strings = strings;
        AllColumns = [.. Enumerable.Range(0, schema.Columns.Count)];
        _columns = new (SqlKind, int, int)[schema.Columns.Count];
        _fixedSize = (_columns.Length + 7) / 8;
        for (int i = 0, others = 0; i < _columns.Length; i++)
        {
            var kind = schema.Columns[i].Type.Kind;
            var width = WidthOf(kind);
            _columns[i] = (kind, width, width > 0 ? _fixedSize : others++);
            _fixedSize += width;
        }
    }

    public int[] AllColumns { get; }

    public static ReadOnlySpan<byte> BodyOf(ReadOnlySpan<byte> record) => record[RowIdCode.SizeOf(record[0])..];

    /// <summary>Whether the columns all have fixed widths, and lie within so many bytes of a body's start.</summary>
    public bool AreFixed(ReadOnlySpan<int> columns, int within)
    {
        foreach (var column in columns)
        {
            if (_columns[column] is var (_, width, place) && (width == 0 || place + width > within))
            {
                return false;
            }
        }

        return true;
    }

    public Span<byte> Write(long rowId, scoped ReadOnlySpan<SqlValue> row, Span<byte> space)
    {
        var buffer = new ByteBuffer(space);
        RowIdCode.Write(rowId, ref buffer);
        var start = buffer.Written.Length;
        buffer.Extend(_fixedSize).Clear();
        for (var i = 0; i < _columns.Length; i++)
        {
            Set(buffer.Written[start..], i, row[i]);
            if (_columns[i].Width == 0)
            {
                WriteVariable(row[i], ref buffer);
            }
        }

        return buffer.Written;
    }

    /// <summary>Writes a column's NULL bit, and its value if that has a fixed width.</summary>
    public void Set(Span<byte> body, int column, in SqlValue value)
    {
        var bit = 1 << (column & 7);
        body[column >> 3] = (byte)(value.IsNull ? body[column >> 3] | bit : body[column >> 3] & ~bit);
        var (_, width, place) = _columns[column];
        switch (width)
        {
            case sizeof(byte):
                body[place] = (byte)value.Bits;
                break;
            case sizeof(short):
                BinaryPrimitives.WriteInt16LittleEndian(body[place..], (short)value.Bits);
                break;
            case sizeof(int):
                BinaryPrimitives.WriteInt32LittleEndian(body[place..], (int)value.Bits);
                break;
            case >= sizeof(long):
                BinaryPrimitives.WriteInt64LittleEndian(body[place..], value.Bits);
                if (width > sizeof(long))
                {
                    BinaryPrimitives.WriteInt32LittleEndian(body[(place + sizeof(long))..], value.Extra);
                }

                break;
        }
    }

    public SqlValue[] ReadAll(byte[] record) => Array.ConvertAll(AllColumns, column => Read(BodyOf(record), column));

    public SqlValue Read(ReadOnlySpan<byte> body, int column)
    {
        if (IsNull(body, 0, column))
        {
            return default;
        }

        var (kind, width, place) = _columns[column];
        if (width > 0)
        {
            var extra = width > sizeof(long) ? BinaryPrimitives.ReadInt32LittleEndian(body[(place + sizeof(long))..]) : 0;
            return new(kind, ReadBits(body, place, width), extra);
        }

        var field = FindVariable(body[_fixedSize..], place, out var isWide);
        return kind switch
        {
            SqlKind.Text => SqlValue.From(ReadText(field, isWide)),
            SqlKind.Decimal => NumberCode.ReadDecimal(ref field),
            _ => new(kind, 0, 0, field.ToArray()),
        };
    }

    /// <summary>Decodes one column of the bodies that begin at <paramref name="starts"/> into a vector, from a slot on.</summary>
    public void Read(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> starts, int column, ColumnVector vector, int first)
    {
        var (kind, width, place) = _columns[column];
        var nulls = 0;
        if (width is > 0 and <= sizeof(long))
        {
            var bits = vector.Bits.Slice(first, starts.Length);
            for (var i = 0; i < bits.Length; i++)
            {
                nulls |= bytes[starts[i] + (column >> 3)];
                bits[i] = ReadBits(bytes, starts[i] + place, width);
            }
        }
        else if (kind == SqlKind.Text)
        {
            var references = vector.References.Slice(first, starts.Length);
            for (var i = 0; i < references.Length; i++)
            {
                nulls |= bytes[starts[i] + (column >> 3)];
                references[i] = ReadText(FindVariable(bytes[(starts[i] + _fixedSize)..], place, out var isWide), isWide);
            }
        }
        else
        {
            for (var i = 0; i < starts.Length; i++)
            {
                vector[first + i] = Read(bytes[starts[i]..], column);
            }
        }

        if ((nulls & (1 << (column & 7))) != 0)
        {
            vector.MayHaveNulls = true;
            for (var i = 0; i < starts.Length; i++)
            {
                vector.Nulls[first + i] = IsNull(bytes, starts[i], column);
            }
        }
    }

    /// <summary>Moves to the front the bodies, and their ids, that may meet a filter. It tests only what needs no decoding.</summary>
    /// <returns>How many there are.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Keep(ReadOnlySpan<byte> bytes, Span<int> starts, Span<long> rowIds, in ColumnFilter filter)
    {
        var (kind, width, place) = _columns[filter.Column];
        var isDouble = kind == SqlKind.Double && filter.Value.Kind.IsNumber();
        var number = isDouble ? SqlConvert.To(filter.Value, kind).AsDouble : 0;
        if (isDouble ? double.IsNaN(number) : !(kind.OrdersByBits() && filter.Value.Kind.OrdersByBits()))
        {
            return starts.Length;
        }

        // Bits 0, 1 and 2 say whether a value may be greater, equal and less. NaN is greater, and NULL is left to the engine.
        var wanted = filter.Operator switch
        {
            ComparisonOperator.Greater => 0b001,
            ComparisonOperator.Equal => 0b010,
            ComparisonOperator.GreaterOrEqual => 0b011,
            ComparisonOperator.Less => 0b100,
            ComparisonOperator.LessOrEqual => 0b110,
            _ => 0b101,
        };
        var (kept, bound) = (0, filter.Value.Bits);
        for (var i = 0; i < starts.Length; i++)
        {
            var bits = ReadBits(bytes, starts[i] + place, width);
            var value = BitConverter.Int64BitsToDouble(bits);
            var order = isDouble ? Flag(value < number) + Flag(value <= number) : Flag(bits < bound) + Flag(bits <= bound);
            (starts[kept], rowIds[kept]) = (starts[i], rowIds[i]);
            kept += (wanted >> order) & 1;
        }

        return kept;

        static int Flag(bool condition) => Unsafe.BitCast<bool, byte>(condition);
    }

    private static int WidthOf(SqlKind kind) => kind switch
    {
        SqlKind.Null or SqlKind.Boolean or SqlKind.TinyInt => sizeof(byte),
        SqlKind.SmallInt => sizeof(short),
        SqlKind.Integer or SqlKind.Date => sizeof(int),
        SqlKind.Decimal or SqlKind.Text or SqlKind.Binary or SqlKind.Uuid => 0,
        _ => sizeof(long) + (kind.UsesExtra() ? sizeof(int) : 0),
    };

    private static bool IsNull(ReadOnlySpan<byte> bytes, int start, int column) =>
        (bytes[start + (column >> 3)] & (1 << (column & 7))) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ReadBits(ReadOnlySpan<byte> bytes, int at, int width) =>
        width == sizeof(int) ? BinaryPrimitives.ReadInt32LittleEndian(bytes.Slice(at, sizeof(int)))
        : width >= sizeof(long) ? BinaryPrimitives.ReadInt64LittleEndian(bytes.Slice(at, sizeof(long)))
        : width == sizeof(short) ? BinaryPrimitives.ReadInt16LittleEndian(bytes.Slice(at, sizeof(short)))
        : (sbyte)bytes[at];

    private static void WriteVariable(in SqlValue value, ref ByteBuffer buffer)
    {
        switch (value.Kind)
        {
            case SqlKind.Null:
                AddField(0, isWide: false, ref buffer);
                break;
            case SqlKind.Text when value.AsText.AsSpan().ContainsAnyExceptInRange('\0', '\u00FF'):
                MemoryMarshal.AsBytes(value.AsText.AsSpan()).CopyTo(AddField(value.AsText.Length * sizeof(char), isWide: true, ref buffer));
                break;
            case SqlKind.Text:
                Encoding.Latin1.GetBytes(value.AsText, AddField(value.AsText.Length, isWide: false, ref buffer));
                break;
            case SqlKind.Decimal:
                var digits = new ByteBuffer(stackalloc byte[32]);
                NumberCode.WriteDecimal(value, ref digits);
                digits.Written.CopyTo(AddField(digits.Written.Length, isWide: false, ref buffer));
                break;
            default:
                value.AsBytes.CopyTo(AddField(value.AsBytes.Length, isWide: false, ref buffer));
                break;
        }
    }

    private static Span<byte> AddField(int size, bool isWide, scoped ref ByteBuffer buffer)
    {
        var header = ((uint)size << 1) | (isWide ? 1u : 0);
        for (; header >= 0x80; header >>= 7)
        {
            buffer.Add((byte)(header | 0x80));
        }

        buffer.Add((byte)header);
        return buffer.Extend(size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> FindVariable(ReadOnlySpan<byte> fields, int position, out bool isWide)
    {
        for (var at = 0; ; position--)
        {
            var header = fields[at] & 0x7Fu;
            for (var shift = 7; fields[at++] >= 0x80; shift += 7)
            {
                header |= (fields[at] & 0x7Fu) << shift;
            }

            if (position == 0)
            {
                isWide = (header & 1) != 0;
                return fields.Slice(at, (int)(header >> 1));
            }

            at += (int)(header >> 1);
        }
    }

    private string ReadText(ReadOnlySpan<byte> field, bool isWide) =>
        isWide ? new(MemoryMarshal.Cast<byte, char>(field)) : _strings.Get(field);
}
