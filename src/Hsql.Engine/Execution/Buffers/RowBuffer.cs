using Hsql.Engine.Execution.Spilling;

namespace Hsql.Engine.Execution;

/// <summary>Any number of rows, held in column form. What an operator keeps in memory, it keeps here.</summary>
internal sealed class RowBuffer(SqlKind[] kinds)
{
    private const int MostPayloadKept = 256 << 10;

    private readonly int _laneBytes = Footprint.OfLanes(kinds);
    private long _payload;
    private int _measured;

    /// <summary>The rows. Unlike other batches it has no bound on its size.</summary>
    public RowBatch Rows { get; private set; } = new(kinds);

    public int Count => Rows.Count;

    /// <summary>About what the rows take, with their texts and binary values. Each row is measured once.</summary>
    public long Bytes
    {
        get
        {
            _payload += Footprint.OfPayloads(Rows.Columns, _measured, Count);
            _measured = Count;
            return _payload + ((long)Count * _laneBytes);
        }
    }

    public void Append(RowBatch batch) => Append(batch.Columns, batch.Count);

    /// <summary>Appends the leading rows of some vectors.</summary>
    public void Append(ColumnVector[] columns, int count)
    {
        for (var i = 0; i < kinds.Length; i++)
        {
            Rows.Columns[i].CopyFrom(columns[i], 0, count, Count);
        }

        Extend(count);
    }

    /// <summary>Appends the given rows of some vectors. A row of -1 is all NULL.</summary>
    public void Append(ColumnVector[] columns, ReadOnlySpan<int> rows)
    {
        for (var i = 0; i < kinds.Length; i++)
        {
            Rows.Columns[i].Gather(columns[i], rows, Count);
        }

        Extend(rows.Length);
    }

    /// <summary>Empties it, and frees the memory if it grew past a couple of batches.</summary>
    public void Clear()
    {
        if (_payload > MostPayloadKept || (kinds.Length > 0 && Rows.Columns[0].Capacity > 2 * RowBatch.MaxRows))
        {
            Array.ForEach(Rows.Columns, column => column.Release());
        }

        Rows.Reset(0);
        (_payload, _measured) = (0, 0);
    }

    private void Extend(int count) => Rows.Count = Count < Array.MaxLength - (2 * RowBatch.MaxRows)
        ? Count + count
        : throw SqlError.LimitExceeded.With($"The statement needs to hold more than {Count} rows at once.");
}
