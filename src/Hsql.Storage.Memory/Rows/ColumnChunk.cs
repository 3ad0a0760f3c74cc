using System.Runtime.CompilerServices;

namespace Hsql.Storage.Memory.Rows;

/// <summary>One column of a <see cref="RowChunk"/>. A lane exists only once a value has needed it.</summary>
/// <remarks>
/// A write is <see cref="MakeRoom"/>, which allocates but changes no value, and then <see cref="Set"/>, which cannot fail.
/// Text is codes in the packed lane, until a string comes that the column's dictionary does not take.
/// </remarks>
internal struct ColumnChunk(SqlKind kind)
{
    private readonly SqlKind _kind = kind;
    private PackedLane _bits;
    private object?[]? _references;
    private bool[]? _nulls;

    // Stands in for the references until the next write.
    private PackedText? _packed;

    // Values mostly agree in this lane (a DECIMAL's scale), so it is one number until they differ.
    private int[]? _extras;
    private int _commonExtra;

    // The code of the string that room was last made for.
    private ushort _nextCode;

    /// <summary>A bound on the abbreviations of all values but NULL that were ever set here.</summary>
    public long Min { get; private set; } = long.MaxValue;

    /// <inheritdoc cref="Min"/>
    public long Max { get; private set; } = long.MinValue;

    public readonly bool HasOnlyNulls => Min > Max;

    public readonly PackedLane Bits => _bits;

    public readonly bool[]? Nulls => _nulls;

    /// <summary>What the packed lane's numbers are codes of, if they are.</summary>
    public TextCodes? Dictionary { get; private set; }

    /// <summary>Whether the packed lane and the extra one are all there is to each value.</summary>
    public readonly bool HasOnlyNumbers => _references is null && _kind.UsesBits();

    /// <summary>Null where every value has <see cref="CommonExtra"/>.</summary>
    public readonly int[]? Extras => _extras;

    public readonly int CommonExtra => _commonExtra;

    public readonly SqlValue this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _nulls is not null && _nulls[slot] ? default
            : Dictionary is { } dictionary ? new(_kind, 0, 0, dictionary[(int)_bits[slot]])
            : _packed is not null ? new(_kind, 0, 0, _packed[slot])
            : new(_kind, _bits[slot], _extras is null ? _commonExtra : _extras[slot], _references?[slot]);
    }

    public void MakeRoom(in SqlValue value, ColumnFormat format, int capacity)
    {
        if (value.IsNull)
        {
            _nulls ??= new bool[capacity];
        }

        if (_kind == SqlKind.Text)
        {
            MakeRoomForText((string?)value.Reference, format, capacity);
        }
        else if (!value.IsNull)
        {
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
    }

    public void Set(int slot, in SqlValue value, ColumnFormat format)
    {
        _nulls?[slot] = value.IsNull;
        if (_kind == SqlKind.Text && _references is null)
        {
            _bits[slot] = _nextCode;
        }
        else
        {
            _references?[slot] = _nextCode == 0 ? value.Reference : format.Decode(_nextCode);
            if (!value.IsNull)
            {
                _bits[slot] = value.Bits;
                _extras?[slot] = value.Extra;
                _commonExtra = value.Extra;
            }
        }

        if (!value.IsNull)
        {
            var abbreviation = format.Abbreviator.Abbreviate(value);
            (Min, Max) = (Math.Min(Min, abbreviation), Math.Max(Max, abbreviation));
        }
    }

    /// <summary>Packs strings that no dictionary shares.</summary>
    public void Pack(ColumnFormat format)
    {
        if (format.PacksText && _references is not null && PackedText.TryPack(_references) is { } packed)
        {
            (_packed, _references) = (packed, null);
        }
    }

    /// <summary>It keeps the dictionary, since that of a table's copy starts with the same codes.</summary>
    public readonly ColumnChunk Copy() => this with
    {
        _bits = _bits.Copy(),
        _references = Lanes.Copy(_references),
        _nulls = Lanes.Copy(_nulls),
        _extras = Lanes.Copy(_extras),
        _packed = _packed?.Copy(),
    };

    public readonly void Release(int slot) => _references?[slot] = null;

    public void Resize(int capacity)
    {
        Unpack();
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

    /// <summary>Copies values into slots of a vector that are unwritten since its reset.</summary>
    [MethodImpl(SlotMask.Kernel)]
    public readonly void CopyTo(Slots slots, ColumnVector vector, int offset)
    {
        var count = slots.Count;
        if (Dictionary is { } dictionary && vector.TryWriteCodes(dictionary, offset, count, out var codes))
        {
            _bits.CopyTo(slots, codes);
        }
        else if (_packed is not null)
        {
            _packed.CopyTo(slots, vector.WriteReferences()[offset..]);
        }
        else if (_kind == SqlKind.Decimal ? _references is not null : _references is null && !_kind.UsesBits())
        {
            // Only the indexer gives a DECIMAL vector its overflow lane.
            for (var i = 0; i < count; i++)
            {
                vector[offset + i] = this[slots[i]];
            }

            return;
        }
        else if (_references is not null)
        {
            slots.Copy(_references, vector.WriteReferences()[offset..]);
        }
        else
        {
            _bits.CopyTo(slots, vector.Bits.Slice(offset, count));
        }

        if (_extras is not null)
        {
            slots.Copy(_extras, vector.Extras[offset..]);
        }
        else if (_kind.UsesExtra())
        {
            vector.Extras.Slice(offset, count).Fill(_commonExtra);
        }

        if (_nulls is not null)
        {
            var nulls = vector.Nulls.Slice(offset, count);
            slots.Copy(_nulls, nulls);
            vector.MayHaveNulls |= nulls.Contains(true);
        }
    }

    /// <summary>Copies one value into a slot of a vector that is unwritten since its reset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CopyTo(int slot, ColumnVector vector, int offset)
    {
        if (_nulls is null && _kind.OrdersByBits())
        {
            vector.Bits[offset] = _bits[slot];
        }
        else if (_nulls is null && Dictionary is { } dictionary && vector.TryWriteCodes(dictionary, offset, 1, out var codes))
        {
            codes[0] = (ushort)_bits[slot];
        }
        else
        {
            vector[offset] = this[slot];
        }
    }

    private void Unpack()
    {
        if (_packed is not null)
        {
            (_references, _packed) = (_packed.Unpack(), null);
        }
    }

    private void MakeRoomForText(string? text, ColumnFormat format, int capacity)
    {
        Unpack();
        var code = 0;
        var dictionary = text is null ? Dictionary : format.Encode(text, out code);
        _nextCode = dictionary is null ? (ushort)0 : (ushort)code;
        if (_references is not null)
        {
            return;
        }

        if (text is null || dictionary is not null)
        {
            _bits.MakeRoom(code, capacity);
            Dictionary = dictionary;
            return;
        }

        var strings = new object?[capacity];
        for (var slot = 0; Dictionary is not null && slot < capacity; slot++)
        {
            strings[slot] = Dictionary[(int)_bits[slot]];
        }

        (_references, Dictionary, _bits) = (strings, null, default);
    }
}
