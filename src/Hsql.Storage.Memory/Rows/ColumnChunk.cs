using System.Runtime.CompilerServices;

namespace Hsql.Storage.Memory.Rows;

/// <summary>One column of a <see cref="RowChunk"/>. A lane exists only once a value has needed it.</summary>
/// <remarks>
/// A write is <see cref="MakeRoom"/>, which allocates but changes no value, and then <see cref="Set"/>, which cannot fail.
/// </remarks>
internal struct ColumnChunk(SqlKind kind)
{
    private readonly SqlKind _kind = kind;
    private PackedLane _bits;
    private object?[]? _references;
    private bool[]? _nulls;

    // Values mostly agree in this lane (a DECIMAL's scale), so it is one number until they differ.
    private int[]? _extras;
    private int _commonExtra;

    // Bounds on the abbreviations of all values but NULL that were ever set here.
    private long _min = long.MaxValue;
    private long _max = long.MinValue;

    public readonly SqlValue this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _nulls is not null && _nulls[slot]
            ? default
            : new(_kind, _bits[slot], _extras is null ? _commonExtra : _extras[slot], _references?[slot]);
    }

    private readonly bool HasOnlyNulls => _min > _max;

    public void MakeRoom(in SqlValue value, int capacity)
    {
        if (value.IsNull)
        {
            _nulls ??= new bool[capacity];
            return;
        }

        _bits.MakeRoom(value.Bits, capacity);
        if (value.Reference is not null)
        {
            _references ??= new object?[capacity];
        }

        if (value.Extra != _commonExtra && _extras is null && !HasOnlyNulls)
        {
            _extras = new int[capacity];
            Array.Fill(_extras, _commonExtra);
        }
    }

    public void Set(int slot, in SqlValue value, long abbreviation, object? reference)
    {
        _nulls?[slot] = value.IsNull;
        _references?[slot] = reference;
        if (!value.IsNull)
        {
            _bits[slot] = value.Bits;
            _extras?[slot] = value.Extra;
            _commonExtra = value.Extra;
            _min = Math.Min(_min, abbreviation);
            _max = Math.Max(_max, abbreviation);
        }
    }

    public readonly void Release(int slot) => _references?[slot] = null;

    public void Resize(int capacity)
    {
        _bits.Resize(capacity);
        Lanes.Resize(ref _references, capacity);
        Lanes.Resize(ref _nulls, capacity);
        Lanes.Resize(ref _extras, capacity);
    }

    public readonly void ShiftUp(int slot, int count)
    {
        _bits.ShiftUp(slot, count);
        Lanes.ShiftUp(_references, slot, count);
        Lanes.ShiftUp(_nulls, slot, count);
        Lanes.ShiftUp(_extras, slot, count);
    }

    /// <summary>False promises that no value meets the filter.</summary>
    public readonly bool MayMeet(in ColumnFilter filter, Abbreviator abbreviator)
    {
        if (HasOnlyNulls || !abbreviator.Accepts(filter.Value))
        {
            return !HasOnlyNulls;
        }

        var value = abbreviator.Abbreviate(filter.Value);
        return filter.Operator switch
        {
            ComparisonOperator.Equal => _min <= value && value <= _max,
            ComparisonOperator.Less when abbreviator.IsExact(value) => _min < value,
            ComparisonOperator.Less or ComparisonOperator.LessOrEqual => _min <= value,
            ComparisonOperator.Greater when abbreviator.IsExact(value) => _max > value,
            ComparisonOperator.Greater or ComparisonOperator.GreaterOrEqual => _max >= value,
            _ => true,
        };
    }

    /// <summary>Copies a run of values into slots of a vector that are unwritten since its reset.</summary>
    public readonly void CopyTo(int slot, int count, ColumnVector vector, int offset)
    {
        if (_kind == SqlKind.Decimal && _references is not null)
        {
            // Only the indexer gives a DECIMAL vector its overflow lane.
            for (var i = 0; i < count; i++)
            {
                vector[offset + i] = this[slot + i];
            }

            return;
        }

        if (_kind.UsesBits())
        {
            _bits.CopyTo(slot, vector.Bits.Slice(offset, count));
        }

        _references?.AsSpan(slot, count).CopyTo(vector.References[offset..]);
        if (_extras is not null)
        {
            _extras.AsSpan(slot, count).CopyTo(vector.Extras[offset..]);
        }
        else if (_kind.UsesExtra())
        {
            vector.Extras.Slice(offset, count).Fill(_commonExtra);
        }

        if (_nulls is not null)
        {
            _nulls.AsSpan(slot, count).CopyTo(vector.Nulls[offset..]);
            vector.MayHaveNulls = true;
        }
    }
}
