using System.Runtime.InteropServices;
using System.Text;

namespace Hsql.Storage.Cached.Keys;

/// <summary>The code of one column of an index. NULL is the byte 0. A value need only come back equal, not identical.</summary>
internal sealed class KeyColumn(SqlType type)
{
    private const long MaxExactDouble = 1L << 53;

    private readonly SqlKind _kind = type.Kind;
    private readonly Collation _collation = type.Collation;
    private readonly bool _isCollated = type is { Kind: SqlKind.Text, Collation: { IgnoresCase: true } or { Language: not null } };

    /// <summary>Whether codes order as their values do.</summary>
    public bool IsBytewise => !_isCollated && _kind != SqlKind.Decimal;

    /// <summary>Whether a bound's value, which may be of another kind, has a code that orders exactly as it does.</summary>
    public bool Accepts(in SqlValue value) => value.Kind == _kind || value.IsNull || (value.Kind.IsInteger()
        && (_kind.IsInteger() || (_kind == SqlKind.Double && value.Bits is >= -MaxExactDouble and <= MaxExactDouble)));

    public void Write(in SqlValue value, ref ByteBuffer buffer)
    {
        switch (value.IsNull ? SqlKind.Null : _kind)
        {
            case SqlKind.Null:
                buffer.Add(0);
                break;
            case SqlKind.Double:
                // Adding zero turns -0 into 0.
                var number = value.Kind == SqlKind.Double ? value.AsDouble + 0.0 : value.Bits;
                NumberCode.Write(double.IsNaN(number) ? long.MaxValue : FlipNegative(BitConverter.DoubleToInt64Bits(number)), ref buffer);
                break;
            case SqlKind.Decimal:
                NumberCode.WriteDecimal(value, ref buffer);
                break;
            case SqlKind.Text when _isCollated:
                NumberCode.Write(value.AsText.Length * (long)sizeof(char), ref buffer);
                buffer.Add(MemoryMarshal.AsBytes(value.AsText.AsSpan()));
                break;
            case SqlKind.Text:
                StringCode.WriteText(_collation.IgnoresTrailingSpaces ? value.AsText.AsSpan().TrimEnd(' ') : value.AsText, ref buffer);
                break;
            case SqlKind.Binary or SqlKind.Uuid:
                StringCode.WriteBinary(value.AsBytes, ref buffer);
                break;
            default:
                NumberCode.Write(value.Bits, ref buffer);
                if (_kind.UsesExtra())
                {
                    // The nanoseconds. A time zone's offset plays no part in the order.
                    buffer.Add((byte)value.Extra);
                }

                break;
        }
    }

    /// <summary>Orders the codes at the front of two keys. If they are equal, it takes them off.</summary>
    public int Compare(ref ReadOnlySpan<byte> left, ref ReadOnlySpan<byte> right)
    {
        if (_isCollated && left[0] != 0 && right[0] != 0)
        {
            return _collation.Compare(ReadCollated(ref left), ReadCollated(ref right));
        }

        if (!IsBytewise)
        {
            return SqlOrder.Compare(Read(ref left), Read(ref right), _collation);
        }

        var code = left;
        Skip(ref left);
        code = code[..^left.Length];
        var other = right[..Math.Min(code.Length, right.Length)];
        right = right[other.Length..];
        return code.SequenceCompareTo(other);
    }

    /// <summary>Takes the code off the front of a key, and orders it against a value.</summary>
    public int Compare(ref ReadOnlySpan<byte> key, in SqlValue value) => _isCollated && key[0] != 0 && value.Kind == SqlKind.Text
        ? _collation.Compare(ReadCollated(ref key), value.AsText)
        : SqlOrder.Compare(Read(ref key), value, _collation);

    // A negative DOUBLE's magnitude bits order backwards.
    private static long FlipNegative(long bits) => bits < 0 ? bits ^ long.MaxValue : bits;

    private static ReadOnlySpan<char> ReadCollated(scoped ref ReadOnlySpan<byte> key) =>
        MemoryMarshal.Cast<byte, char>(NumberCode.ReadCounted(ref key));

    private void Skip(ref ReadOnlySpan<byte> key)
    {
        if (key[0] == 0 || _kind.UsesBits())
        {
            Read(ref key);
        }
        else if (_kind == SqlKind.Text)
        {
            StringCode.ReadText(ref key, null);
        }
        else
        {
            StringCode.ReadBinary(ref key, null);
        }
    }

    private SqlValue Read(ref ReadOnlySpan<byte> key)
    {
        switch (key[0] == 0 ? SqlKind.Null : _kind)
        {
            case SqlKind.Null:
                key = key[1..];
                return default;
            case SqlKind.Double:
                return new(_kind, FlipNegative(NumberCode.Read(ref key)));
            case SqlKind.Decimal:
                return NumberCode.ReadDecimal(ref key);
            case SqlKind.Text when _isCollated:
                return SqlValue.From(new string(ReadCollated(ref key)));
            case SqlKind.Text:
                var text = new StringBuilder();
                StringCode.ReadText(ref key, text);
                return SqlValue.From(text.ToString());
            case SqlKind.Binary or SqlKind.Uuid:
                List<byte> bytes = [];
                StringCode.ReadBinary(ref key, bytes);
                return new(_kind, 0, 0, bytes.ToArray());
            default:
                var bits = NumberCode.Read(ref key);
                var nanoseconds = _kind.UsesExtra() ? key[0] : 0;
                key = key[(_kind.UsesExtra() ? 1 : 0)..];
                return new(_kind, bits, nanoseconds);
        }
    }
}
