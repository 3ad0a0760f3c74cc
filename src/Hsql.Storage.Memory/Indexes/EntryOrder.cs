using System.Runtime.CompilerServices;
using Hsql.Storage.Memory.Rows;

namespace Hsql.Storage.Memory.Indexes;

/// <summary>The order of an index's entries. An entry is an abbreviation of its key, and a row id; ties read the row.</summary>
/// <remarks>One column that is not text is abbreviated by its value, and any other key by a part of its <see cref="KeyCode"/>.</remarks>
internal sealed class EntryOrder(RowSet rows, int[] columns)
{
    private readonly Abbreviator _abbreviator = rows.Formats[columns[0]].Abbreviator;
    private readonly Collation[] _collations = Array.ConvertAll(columns, column => rows.Formats[column].Collation);

    private readonly KeyCode? _code = columns.Length > 1 || rows.Formats[columns[0]].Kind == SqlKind.Text
        ? new(Array.ConvertAll(columns, column => rows.Formats[column]))
        : null;

    // For the one thread that writes or builds the index.
    private readonly SqlValue[] _key = new SqlValue[columns.Length];

    public ReadOnlySpan<int> Columns => columns;

    public bool IsCoded => _code is not null;

    /// <summary>The place before or after the entries that begin with <paramref name="prefix"/>, which is not empty.</summary>
    /// <param name="prefix">The values.</param>
    /// <param name="after">Which side of those entries.</param>
    /// <param name="room">Takes the code, if the index has codes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Probe Locate(ReadOnlySpan<SqlValue> prefix, bool after, Span<byte> room)
    {
        var (min, max, isSettled, length) = (long.MinValue, long.MaxValue, false, 0);
        if (_code is not null)
        {
            length = _code.Write(prefix[..Math.Min(prefix.Length, columns.Length)], room, out var isWhole);
            isSettled = isWhole;
        }
        else if (_abbreviator.Accepts(prefix[0]))
        {
            min = max = _abbreviator.Abbreviate(prefix[0]);
            isSettled = _abbreviator.IsExact(min);
        }

        var lastRowId = after ? long.MaxValue : -1;
        if (prefix.Length > columns.Length)
        {
            isSettled &= prefix[^1].Kind.IsInteger();
            lastRowId = after ? prefix[^1].Bits : Math.Max(prefix[^1].Bits, 0) - 1;
        }

        var window = new Window(min, max, isSettled, lastRowId);
        return new() { Order = this, Values = prefix, Code = room[..length], IsAfter = after, Window = window };
    }

    /// <summary>Breaks a tie, by the copy of the entry's key or else by its row.</summary>
    public bool Precedes(long rowId, SqlValue[]? key, ReadOnlySpan<SqlValue> prefix, bool after)
    {
        var slot = 0;
        var chunk = key is null ? rows.Find(rowId, out slot) : null;
        var order = 0;
        for (var i = 0; order == 0 && i < prefix.Length; i++)
        {
            order = i == columns.Length
                ? SqlOrder.Compare(SqlValue.From(rowId), prefix[i], Collation.Ordinal)
                : SqlOrder.Compare(chunk is null ? key![i] : chunk[slot, columns[i]], prefix[i], _collations[i]);
        }

        return order < 0 || (order == 0 && after);
    }

    public void ReadKey(long rowId, Span<SqlValue> key) => rows.Read(rowId, columns, key);

    public Span<byte> CodeOf(long rowId, Span<byte> room) => CodeOf(rowId, room, out _);

    public Separator CopyEntry(long rowId)
    {
        var key = new SqlValue[columns.Length];
        ReadKey(rowId, key);
        return IsCoded
            ? new(0, rowId, key, CodeOf(rowId, stackalloc byte[KeyCode.Room]).ToArray())
            : new(_abbreviator.Abbreviate(key[0]), rowId, key, null);
    }

    /// <summary>The entries of all rows, in order. With codes, the abbreviations mean nothing.</summary>
    public (long[] Abbreviations, long[] RowIds) SortRows()
    {
        var abbreviations = GC.AllocateUninitializedArray<long>((int)rows.Count);
        var rowIds = GC.AllocateUninitializedArray<long>((int)rows.Count);
        var count = 0;
        foreach (var chunk in rows.Chunks)
        {
            for (var slot = chunk.NextRow(0); slot < chunk.SlotCount; slot = chunk.NextRow(slot + 1))
            {
                abbreviations[count] = IsCoded ? 0 : _abbreviator.Abbreviate(chunk[slot, columns[0]]);
                rowIds[count++] = chunk.RowIdAt(slot);
            }
        }

        if (IsCoded)
        {
            SortByCode(abbreviations, rowIds);
            return (abbreviations, rowIds);
        }

        // Ties stay in row id order, which is final where the abbreviation is the whole key.
        RadixSort.Sort(abbreviations, rowIds);
        for (int start = 0, length; start < count; start += length)
        {
            length = TieLength(abbreviations.AsSpan(start));
            if (length > 1 && !_abbreviator.IsExact(abbreviations[start]))
            {
                rowIds.AsSpan(start, length).Sort(CompareRows);
            }
        }

        return (abbreviations, rowIds);
    }

    private static int TieLength(ReadOnlySpan<long> abbreviations)
    {
        var length = 1;
        while (length < abbreviations.Length && abbreviations[length] == abbreviations[0])
        {
            length++;
        }

        return length;
    }

    private Span<byte> CodeOf(long rowId, Span<byte> room, out bool isWhole)
    {
        ReadKey(rowId, _key);
        return room[.._code!.Write(_key, room, out isWhole)];
    }

    // Sorts by the eight bytes after what all the codes share, and then each run of ties in the same way.
    private void SortByCode(Span<long> abbreviations, Span<long> rowIds)
    {
        if (rowIds.Length < 2)
        {
            return;
        }

        Span<byte> room = stackalloc byte[KeyCode.Room];
        var first = CodeOf(rowIds[0], stackalloc byte[KeyCode.Room], out var isWhole);
        var shared = first.Length;
        for (var i = 0; i < rowIds.Length; i++)
        {
            var code = CodeOf(rowIds[i], room);
            if (code.CommonPrefixLength(first[..shared]) is var common && common < shared)
            {
                foreach (ref var earlier in abbreviations[..i])
                {
                    earlier = KeyCode.Prepend(first[common..shared], earlier);
                }

                shared = common;
            }

            abbreviations[i] = KeyCode.Abbreviate(code[shared..]);
        }

        if (shared == first.Length)
        {
            rowIds[..(isWhole ? 0 : rowIds.Length)].Sort(CompareRows);
            return;
        }

        RadixSort.Sort(abbreviations, rowIds);
        for (int start = 0, length; start < rowIds.Length; start += length)
        {
            length = TieLength(abbreviations[start..]);
            SortByCode(abbreviations.Slice(start, length), rowIds.Slice(start, length));
        }
    }

    private int CompareRows(long leftId, long rightId)
    {
        var left = rows.Find(leftId, out var leftSlot);
        var right = rows.Find(rightId, out var rightSlot);
        var order = 0;
        for (var i = 0; order == 0 && i < columns.Length; i++)
        {
            order = SqlOrder.Compare(left[leftSlot, columns[i]], right[rightSlot, columns[i]], _collations[i]);
        }

        return order != 0 ? order : leftId.CompareTo(rightId);
    }
}
