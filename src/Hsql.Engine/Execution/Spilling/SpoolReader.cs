namespace Hsql.Engine.Execution.Spilling;

/// <summary>Reads a spool in order. The spool may grow meanwhile.</summary>
internal sealed class SpoolReader(RowSpool spool) : Operator
{
    private readonly RowBatch _batch = new(spool.Kinds);
    private BufferReader? _slicer;

    /// <summary>The next row to read.</summary>
    public long Position { get; set; }

    public bool IsAtEnd => Position >= spool.Count;

    public override void Open() => Position = 0;

    public override RowBatch? Next()
    {
        if (IsAtEnd)
        {
            return null;
        }

        var skipped = (int)(Position - spool.Read(Position, _batch));
        Position += _batch.Count - skipped;
        if (skipped == 0)
        {
            return _batch;
        }

        (_slicer ??= new(spool.Kinds)).Position = skipped;
        return _slicer.Read(_batch, _batch.Count);
    }

    public override void Close() => Position = long.MaxValue;
}
