using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution;

/// <summary>Numbers distinct keys 0, 1, 2 and so on as they first appear. NULL is a value like any other.</summary>
/// <remarks>Grouping, DISTINCT, joins and set operations are all arrays indexed by these numbers.</remarks>
internal abstract class KeyTable(SqlType[] types)
{
    public const int Absent = -1;

    protected const int FewestSlots = 16;

    // About what the slots take for each key.
    private const int SlotBytes = 32;

    private readonly RowBuffer _keys = new([.. types.Select(type => type.Kind)]);
    private int[] _deferred = [];
    private int _deferredCount;

    public int Count => _keys.Count;

    public long Bytes => _keys.Bytes + ((long)Count * SlotBytes);

    /// <summary>The keys, by number.</summary>
    public ColumnVector[] Keys => _keys.Rows.Columns;

    public static KeyTable For(SqlType[] types) => types switch
    {
        [] => new EmptyKeyTable(),
        [var only] when only.Kind.OrdersByBits() => new IntegerKeyTable(only),
        [{ Kind: SqlKind.Text, Collation.IsOrdinal: true } text] => new TextKeyTable(text),
        _ => new CompositeKeyTable(types),
    };

    /// <summary>Gives each row's key its number, adding the keys that are new.</summary>
    public void Add(ColumnVector[] keys, Span<int> numbers) => Look(keys, numbers, adds: true);

    /// <summary>Gives each row's key its number, or <see cref="Absent"/>.</summary>
    public void Find(ColumnVector[] keys, Span<int> numbers) => Look(keys, numbers, adds: false);

    /// <summary>Copies the keys from a number on into the leading columns of a batch, as many as it has rows.</summary>
    public void CopyKeys(int first, RowBatch target)
    {
        for (var i = 0; i < Keys.Length; i++)
        {
            target.Columns[i].CopyFrom(Keys[i], first, target.Count);
        }
    }

    public virtual void Clear()
    {
        _keys.Clear();
        _deferredCount = 0;
    }

    protected static void ResetSlots<T>(ref T[] slots)
    {
        if (slots.Length > FewestSlots)
        {
            Pooled.Return(ref slots);
            slots = new T[FewestSlots];
        }

        Array.Clear(slots);
    }

    protected abstract void Look(ColumnVector[] keys, Span<int> numbers, bool adds);

    /// <summary>Forgets the keys from a number on, which the present batch added.</summary>
    protected void Truncate(int count) => _keys.Rows.Count = count;

    /// <summary>Stores a new key, and returns its number.</summary>
    protected int Append(ColumnVector[] keys, int row)
    {
        Defer(row);
        AppendDeferred(keys);
        return Count - 1;
    }

    /// <summary>Gives a new key its number, and leaves storing it to <see cref="AppendDeferred"/>, which is quicker for many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int Defer(int row)
    {
        Scratch.Grow(ref _deferred, _deferredCount + 1);
        _deferred[_deferredCount] = row;
        return Count + _deferredCount++;
    }

    protected void AppendDeferred(ColumnVector[] keys)
    {
        if (_deferredCount > 0)
        {
            _keys.Append(keys, _deferred.AsSpan(0, _deferredCount));
            _deferredCount = 0;
        }
    }

    /// <summary>The number of a key that is kept outside the slots, as NULL is.</summary>
    protected int LookAside(ref int number, ColumnVector[] keys, int row, bool adds) =>
        number == Absent && adds ? number = Append(keys, row) : number;

    /// <summary>With no columns, all rows have the same key.</summary>
    private sealed class EmptyKeyTable() : KeyTable([])
    {
        protected override void Look(ColumnVector[] keys, Span<int> numbers, bool adds) =>
            numbers.Fill(Count > 0 ? 0 : adds ? Append(keys, 0) : Absent);
    }
}
