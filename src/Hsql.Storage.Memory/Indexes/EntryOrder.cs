using System.Runtime.CompilerServices;
using Hsql.Storage.Memory.Rows;

namespace Hsql.Storage.Memory.Indexes;

/// <summary>The order of an index's entries. An entry is the abbreviation of its first column, and a row id; ties read the row.</summary>
internal sealed class EntryOrder(RowSet rows, int[] columns)
{
    private readonly Abbreviator _abbreviator = rows.Formats[columns[0]].Abbreviator;
    private readonly Collation[] _collations = Array.ConvertAll(columns, column => rows.Formats[column].Collation);

    public ReadOnlySpan<int> Columns => columns;

    /// <summary>The place before or after the entries that begin with <paramref name="prefix"/>, which is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Probe Locate(ReadOnlySpan<SqlValue> prefix, bool after)
    {
        var keyLength = Math.Min(prefix.Length, columns.Length);
        var isAbbreviated = _abbreviator.Accepts(prefix[0]);
        var abbreviation = isAbbreviated ? _abbreviator.Abbreviate(prefix[0]) : long.MinValue;
        return new()
        {
            Key = prefix[..keyLength],
            RowId = prefix[keyLength..],
            IsAfter = after,
            MinAbbreviation = abbreviation,
            MaxAbbreviation = isAbbreviated ? abbreviation : long.MaxValue,
            SettledColumns = isAbbreviated && _abbreviator.IsExact(abbreviation) ? 1 : 0,
        };
    }

    /// <summary>Whether an entry precedes a place. Without a copy of its <paramref name="key"/>, its row must exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Precedes(long abbreviation, long rowId, SqlValue[]? key, in Probe probe) =>
        abbreviation < probe.MinAbbreviation || (abbreviation <= probe.MaxAbbreviation && PrecedesInTie(rowId, key, probe));

    public void ReadKey(long rowId, Span<SqlValue> key) => rows.Read(rowId, columns, key);

    public Separator CopyEntry(long rowId)
    {
        var key = new SqlValue[columns.Length];
        ReadKey(rowId, key);
        return new(_abbreviator.Abbreviate(key[0]), rowId, key);
    }

    /// <summary>The entries of all rows, in order.</summary>
    public (long[] Abbreviations, long[] RowIds) SortRows()
    {
        var abbreviations = new long[rows.Count];
        var rowIds = new long[rows.Count];
        var count = 0;
        foreach (var chunk in rows.Chunks)
        {
            for (var slot = chunk.NextRow(0); slot < chunk.SlotCount; slot = chunk.NextRow(slot + 1))
            {
                abbreviations[count] = _abbreviator.Abbreviate(chunk[slot, columns[0]]);
                rowIds[count++] = chunk.RowIdAt(slot);
            }
        }

        // Ties stay in row id order, which is final where the abbreviation is the whole key.
        RadixSort.Sort(ref abbreviations, ref rowIds);
        Comparison<long> byKey = CompareRows;
        for (int start = 0, end = 1; start < count; start = end++)
        {
            while (end < count && abbreviations[end] == abbreviations[start])
            {
                end++;
            }

            if (columns.Length > 1 || !_abbreviator.IsExact(abbreviations[start]))
            {
                rowIds.AsSpan(start..end).Sort(byKey);
            }
        }

        return (abbreviations, rowIds);
    }

    private bool PrecedesInTie(long rowId, SqlValue[]? key, in Probe probe)
    {
        var order = probe.SettledColumns < probe.Key.Length ? CompareKey(rowId, key, probe) : 0;
        if (order == 0 && !probe.RowId.IsEmpty)
        {
            ref readonly var bound = ref probe.RowId[0];
            order = bound.Kind.IsInteger() ? rowId.CompareTo(bound.Bits) : SqlOrder.Compare(SqlValue.From(rowId), bound, Collation.Ordinal);
        }

        return order < 0 || (order == 0 && probe.IsAfter);
    }

    private int CompareKey(long rowId, SqlValue[]? key, in Probe probe)
    {
        var slot = 0;
        var chunk = key is null ? rows.Find(rowId, out slot) : null;
        var order = 0;
        for (var i = probe.SettledColumns; order == 0 && i < probe.Key.Length; i++)
        {
            order = SqlOrder.Compare(chunk is null ? key![i] : chunk[slot, columns[i]], probe.Key[i], _collations[i]);
        }

        return order;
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
