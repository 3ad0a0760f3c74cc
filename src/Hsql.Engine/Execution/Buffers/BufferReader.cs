namespace Hsql.Engine.Execution;

/// <summary>Cuts rows that are held in memory into batches.</summary>
internal sealed class BufferReader(SqlKind[] kinds)
{
    private readonly RowBatch _output = new(kinds);

    /// <summary>The next row to read.</summary>
    public int Position { get; set; }

    /// <summary>The next batch of the rows before <paramref name="end"/>, or null where none is left.</summary>
    public RowBatch? Read(RowBatch rows, int end)
    {
        if (Position >= end)
        {
            return null;
        }

        _output.Reset(Math.Min(RowBatch.MaxRows, end - Position));
        for (var i = 0; i < kinds.Length; i++)
        {
            _output.Columns[i].CopyFrom(rows.Columns[i], Position, _output.Count);
        }

        Position += _output.Count;
        return _output;
    }
}
