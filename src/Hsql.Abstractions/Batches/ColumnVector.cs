using System.Runtime.InteropServices;

namespace Hsql;

/// <summary>A run of values of one kind, with each of <see cref="SqlValue"/>'s lanes in an array of its own.</summary>
/// <remarks>
/// A writer calls <see cref="Reset"/>, then fills the lanes or uses the indexer. The lanes of a NULL hold anything.
/// The vector does not know how many of its slots are in use; its <see cref="RowBatch"/> does.
/// </remarks>
/// <param name="kind">The kind of every value that is not NULL.</param>
public sealed class ColumnVector(SqlKind kind)
{
    private long[] _bits = [];
    private int[] _extras = [];
    private object?[] _references = [];
    private bool[] _nulls = [];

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
    public Span<object?> References => _references;

    /// <summary>The value in a slot. A value that is set must be NULL or of this vector's kind.</summary>
    public SqlValue this[int index]
    {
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
                (uint)index < (uint)_references.Length ? _references[index] : null);
        }

        set
        {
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

        EnsureCapacity(count);
    }

    /// <summary>Makes room for <paramref name="count"/> values, keeping those that are there.</summary>
    public void EnsureCapacity(int count)
    {
        if (count > _nulls.Length)
        {
            Grow((int)Math.Max(count, Math.Min(2L * _nulls.Length, Array.MaxLength)));
        }
    }

    /// <summary>
    /// Copies the values at <paramref name="indexes"/> of a vector of the same kind here, from <paramref name="offset"/> on. An index of -1
    /// gives NULL.
    /// </summary>
    public void Gather(ColumnVector source, ReadOnlySpan<int> indexes, int offset = 0)
    {
        PrepareCopy(source, offset, indexes.Length);
        var hasGaps = indexes.Contains(-1);
        GatherLane<long>(source._bits, indexes, _bits, offset);
        GatherLane<int>(source._extras, indexes, _extras, offset);
        GatherLane<object?>(source._references, indexes, _references, offset);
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
    public void CopyFrom(ColumnVector source, int start, int count, int offset = 0)
    {
        PrepareCopy(source, offset, count);
        CopyLane(source._bits, start, _bits, offset, count);
        CopyLane(source._extras, start, _extras, offset, count);
        CopyLane(source._references, start, _references, offset, count);
        if (source.MayHaveNulls)
        {
            MayHaveNulls = true;
            CopyLane(source._nulls, start, _nulls, offset, count);
        }
    }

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
        Array.Resize(ref _nulls, capacity);
        if (Kind.UsesBits())
        {
            Array.Resize(ref _bits, capacity);
        }

        if (Kind.UsesExtra())
        {
            Array.Resize(ref _extras, capacity);
        }

        if (!Kind.UsesBits() || _references.Length > 0)
        {
            Array.Resize(ref _references, capacity);
        }
    }
}
