namespace Hsql.Storage.Cached.Keys;

/// <summary>An index's entries as bytes: the code of each key column, then that of the row id.</summary>
internal sealed class KeyFormat
{
    private readonly KeyColumn[] _codes;

    public KeyFormat(TableSchema schema, int[] columns)
    {
        Columns = columns;
        _codes = Array.ConvertAll(columns, column => new KeyColumn(schema.Columns[column].Type));
        IsBytewise = Array.TrueForAll(_codes, code => code.IsBytewise);
    }

    public int[] Columns { get; }

    /// <summary>Whether entries order as their bytes do.</summary>
    public bool IsBytewise { get; }

    /// <summary>The entry of a row, of which only the key columns are read.</summary>
    public Span<byte> Write(scoped ReadOnlySpan<SqlValue> row, long rowId, Span<byte> space)
    {
        var buffer = new ByteBuffer(space);
        for (var i = 0; i < _codes.Length; i++)
        {
            _codes[i].Write(row[Columns[i]], ref buffer);
        }

        RowIdCode.Write(rowId, ref buffer);
        return buffer.Written;
    }

    /// <summary>The bytes that entries equal to a bound begin with. Empty if there are no such bytes.</summary>
    public Span<byte> WriteBound(scoped ReadOnlySpan<SqlValue> bound, Span<byte> space)
    {
        var buffer = new ByteBuffer(space);
        for (var i = 0; IsBytewise && i < bound.Length; i++)
        {
            if (i < _codes.Length && _codes[i].Accepts(bound[i]))
            {
                _codes[i].Write(bound[i], ref buffer);
            }
            else if (i == _codes.Length && bound[i].Kind.IsInteger() && bound[i].Bits >= 0)
            {
                RowIdCode.Write(bound[i].Bits, ref buffer);
            }
            else
            {
                return [];
            }
        }

        return buffer.Written;
    }

    /// <summary>Orders two whole entries.</summary>
    public int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        for (var i = 0; !IsBytewise && i < _codes.Length; i++)
        {
            if (_codes[i].Compare(ref left, ref right) is not 0 and var order)
            {
                return order;
            }
        }

        return left.SequenceCompareTo(right);
    }

    /// <summary>Orders an entry against a bound, on the bound's length.</summary>
    public int Compare(ReadOnlySpan<byte> entry, ReadOnlySpan<SqlValue> bound)
    {
        var order = 0;
        for (var i = 0; order == 0 && i < bound.Length; i++)
        {
            order = i < _codes.Length
                ? _codes[i].Compare(ref entry, bound[i])
                : SqlOrder.Compare(SqlValue.From(RowIdCode.Read(entry)), bound[i], Collation.Ordinal);
        }

        return order;
    }
}
