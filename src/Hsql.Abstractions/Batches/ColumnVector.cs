using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hsql;

/// <summary>A run of values of one kind, with each of <see cref="SqlValue"/>'s lanes in an array of its own.</summary>
/// <remarks>
/// A writer calls <see cref="Reset"/>, then fills the lanes or uses the indexer. The lanes of a NULL hold anything.
/// The vector does not know how many of its slots are in use; its <see cref="RowBatch"/> does.
/// Text may be held as codes of a dictionary, which whoever reads the indexer or <see cref="References"/> need not know.
/// </remarks>
/// <param name="kind">The kind of every value that is not NULL.</param>
public sealed class ColumnVector(SqlKind kind)
{
    private long[] _bits = [];
    private int[] _extras = [];
    private object?[] _references = [];
    private bool[] _nulls = [];

    // With a dictionary, the first _coded slots are in use and the first _decoded of them also have their strings.
    private TextCodes? _dictionary;
    private ushort[] _codes = [];
    private int _coded;
    private volatile int _decoded;

    // Whether no reference can have been written since the reset, so that codes may take over.
    private bool _isBlank = true;

    /// <summary>The kind of every value that is not NULL.</summary>
    public SqlKind Kind { get; } = kind;

    /// <summary>The number of slots.</summary>
    public int Capacity => _nulls.Length;

    /// <summary>False promises that no value is NULL. Whoever writes true into <see cref="Nulls"/> sets this.</summary>
    public bool MayHaveNulls { get; set; }

    /// <summary>Which values are NULL.</summary>
    public Span<bool> Nulls => _nulls;

    /// <summary>The 64-bit lane; empty for kinds that do not use it.</summary>
    public Span<long> Bits => _bits;

    /// <summary>The 64-bit lane of a DOUBLE vector.</summary>
    public Span<double> Doubles => MemoryMarshal.Cast<long, double>(Bits);

    /// <summary>The 32-bit lane; empty for kinds that do not use it.</summary>
    public Span<int> Extras => _extras;

    /// <summary>The object lane; empty for kinds that do not use it, and for DECIMAL unless a value has overflowed 64 bits.</summary>
    public Span<object?> References
    {
        get
        {
            if (_isBlank || _decoded < _coded)
            {
                Decode();
            }

            return _references;
        }
    }

    /// <summary>The dictionary of <see cref="Codes"/>, or null where the vector holds none.</summary>
    [Experimental("HSQL001")]
    public TextCodes? Dictionary => _dictionary;

    /// <summary>The code of each value, which is 0 for NULL.</summary>
    [Experimental("HSQL001")]
    public ReadOnlySpan<ushort> Codes => _codes.AsSpan(0, _coded);

    /// <summary>The value in a slot. A value that is set must be NULL or of this vector's kind.</summary>
    public SqlValue this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (_nulls[index])
            {
                return default;
            }

            return new(
                Kind,
                (uint)index < (uint)_bits.Length ? _bits[index] : 0,
                (uint)index < (uint)_extras.Length ? _extras[index] : 0,
                ReferenceAt(index));
        }

        set
        {
            DropCodes();
            _nulls[index] = value.IsNull;
            MayHaveNulls |= value.IsNull;
            if ((uint)index < (uint)_bits.Length)
            {
                _bits[index] = value.Bits;
            }

            if ((uint)index < (uint)_extras.Length)
            {
                _extras[index] = value.Extra;
            }

            if (value.Reference is not null)
            {
                EnsureReferences();
            }

            if ((uint)index < (uint)_references.Length)
            {
                _references[index] = value.Reference;
            }
        }
    }

    /// <summary>One slot of the object lane, without decoding the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [Experimental("HSQL001")]
    public object? ReferenceAt(int index) => (uint)index < (uint)_coded ? _dictionary![_codes[index]]
        : (uint)index < (uint)_references.Length ? _references[index]
        : null;

    /// <summary>The object lane, for a writer that adds to values which may be codes.</summary>
    [Experimental("HSQL001")]
    public Span<object?> WriteReferences()
    {
        DropCodes();
        return _references;
    }

    /// <summary>Gives room for codes, unless the vector already holds strings or another dictionary's codes.</summary>
    /// <remarks>The writer still marks each NULL in <see cref="Nulls"/>.</remarks>
    [Experimental("HSQL001")]
    public bool TryWriteCodes(TextCodes dictionary, int offset, int count, out Span<ushort> codes)
    {
        if (!(_isBlank || _dictionary == dictionary) || offset > _coded)
        {
            codes = default;
            return false;
        }

        if (_codes.Length < offset + count)
        {
            Pooled.Grow(ref _codes, Capacity);
        }

        codes = _codes.AsSpan(offset, count);
        (_dictionary, _isBlank, _coded, _decoded) = (dictionary, false, Math.Max(_coded, offset + count), Math.Min(_decoded, offset));
        return true;
    }

    /// <summary>Makes room for <paramref name="count"/> new values, none of them NULL yet.</summary>
    public void Reset(int count)
    {
        if (MayHaveNulls)
        {
            Array.Clear(_nulls);
            MayHaveNulls = false;
        }

        if (Kind == SqlKind.Decimal)
        {
            _references = [];
        }

        (_dictionary, _isBlank, _coded, _decoded) = (null, true, 0, 0);
        EnsureCapacity(count);
    }

    /// <summary>Makes room for <paramref name="count"/> values, keeping those that are there.</summary>
    public void EnsureCapacity(int count)
    {
        if (count > _nulls.Length)
        {
            Grow(count);
        }
    }

    /// <summary>Empties it, and lets others use its arrays. No span of them may be in use.</summary>
    [Experimental("HSQL001")]
    public void Release()
    {
        Pooled.Return(ref _nulls);
        Pooled.Return(ref _bits);
        Pooled.Return(ref _extras);
        Pooled.Return(ref _references);
        Pooled.Return(ref _codes);
        Reset(0);
    }

    /// <summary>
    /// Copies the values at <paramref name="indexes"/> of a vector of the same kind here, from <paramref name="offset"/> on. An index of -1
    /// gives NULL.
    /// </summary>
    [Experimental("HSQL001")]
    public void Gather(ColumnVector source, ReadOnlySpan<int> indexes, int offset = 0)
    {
        PrepareCopy(source, offset, indexes.Length);
        var hasGaps = indexes.Contains(-1);
        GatherLane<long>(source._bits, indexes, _bits, offset);
        GatherLane<int>(source._extras, indexes, _extras, offset);
        if (source._dictionary is not { } dictionary)
        {
            DropCodes();
            GatherLane<object?>(source._references, indexes, _references, offset);
        }
        else if (TryWriteCodes(dictionary, offset, indexes.Length, out var codes))
        {
            GatherCodes(source.Codes, indexes, codes);
        }
        else
        {
            var references = WriteReferences().Slice(offset, indexes.Length);
            for (var i = 0; i < indexes.Length; i++)
            {
                references[i] = source.ReferenceAt(indexes[i]);
            }
        }

        if (hasGaps || source.MayHaveNulls)
        {
            MayHaveNulls = true;
            var nulls = _nulls.AsSpan(offset, indexes.Length);
            for (var i = 0; i < indexes.Length; i++)
            {
                nulls[i] = indexes[i] < 0 || source._nulls[indexes[i]];
            }
        }
    }

    /// <summary>Copies <paramref name="count"/> values of a vector of the same kind here, from <paramref name="offset"/> on.</summary>
    [Experimental("HSQL001")]
    public void CopyFrom(ColumnVector source, int start, int count, int offset = 0)
    {
        PrepareCopy(source, offset, count);
        CopyLane(source._bits, start, _bits, offset, count);
        CopyLane(source._extras, start, _extras, offset, count);
        if (source._dictionary is not { } dictionary)
        {
            DropCodes();
            CopyLane(source._references, start, _references, offset, count);
        }
        else if (TryWriteCodes(dictionary, offset, count, out var codes))
        {
            source.Codes.Slice(start, count).CopyTo(codes);
        }
        else
        {
            Decode(dictionary, source.Codes.Slice(start, count), WriteReferences()[offset..]);
        }

        if (source.MayHaveNulls)
        {
            MayHaveNulls = true;
            CopyLane(source._nulls, start, _nulls, offset, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void GatherCodes(ReadOnlySpan<ushort> source, ReadOnlySpan<int> indexes, Span<ushort> target)
    {
        for (var i = 0; i < indexes.Length; i++)
        {
            target[i] = (uint)indexes[i] < (uint)source.Length ? source[indexes[i]] : default;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Decode(TextCodes dictionary, ReadOnlySpan<ushort> codes, Span<object?> target)
    {
        var entries = dictionary.Entries;
        for (var i = 0; i < codes.Length; i++)
        {
            target[i] = entries[codes[i]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void GatherLane<T>(ReadOnlySpan<T> source, ReadOnlySpan<int> indexes, Span<T> target, int offset)
    {
        if (source.IsEmpty)
        {
            return;
        }

        target = target.Slice(offset, indexes.Length);
        for (var i = 0; i < indexes.Length; i++)
        {
            var index = indexes[i];
            if ((uint)index < (uint)source.Length)
            {
                target[i] = source[index];
            }
        }
    }

    private static void CopyLane<T>(T[] source, int start, T[] target, int offset, int count)
    {
        if (source.Length > 0)
        {
            source.AsSpan(start, count).CopyTo(target.AsSpan(offset));
        }
    }

    // Threads that share a vector to read it may do this at once, since they all write the same.
    private void Decode()
    {
        _isBlank = false;
        if (_dictionary is not null && _decoded is var start)
        {
            Decode(_dictionary, Codes[start..], _references.AsSpan(start));
            _decoded = _coded;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DropCodes()
    {
        _isBlank = false;
        if (_dictionary is not null)
        {
            Decode();
            (_dictionary, _coded, _decoded) = (null, 0, 0);
        }
    }

    // Clears the lanes that the source will not overwrite.
    private void PrepareCopy(ColumnVector source, int offset, int count)
    {
        EnsureCapacity(offset + count);
        if (source._references.Length > 0)
        {
            EnsureReferences();
        }
        else if (_references.Length > 0)
        {
            Array.Clear(_references, offset, count);
        }

        if (MayHaveNulls && !source.MayHaveNulls)
        {
            Array.Clear(_nulls, offset, count);
        }
    }

    private void EnsureReferences()
    {
        if (_references.Length == 0)
        {
            _references = new object?[Capacity];
        }
    }

    private void Grow(int capacity)
    {
        Pooled.Grow(ref _nulls, capacity);
        if (Kind.UsesBits())
        {
            Pooled.Grow(ref _bits, capacity);
        }

        if (Kind.UsesExtra())
        {
            Pooled.Grow(ref _extras, capacity);
        }

        if (!Kind.UsesBits() || _references.Length > 0)
        {
            Pooled.Grow(ref _references, capacity);
        }
    }
}
