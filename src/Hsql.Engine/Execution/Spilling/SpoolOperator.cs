namespace Hsql.Engine.Execution.Spilling;

/// <summary>Reads all of its input before it gives the first row.</summary>
internal sealed class SpoolOperator(Operator input, RowSpool spool) : Operator
{
    private readonly SpoolReader _reader = new(spool);

    public override void Open()
    {
        spool.Clear();
        input.Open();
        while (input.Next() is { } batch)
        {
            spool.Append(batch);
        }

        _reader.Open();
    }

    public override RowBatch? Next() => _reader.Next();

    public override void Close()
    {
        input.Close();
        _reader.Close();
        spool.Clear();
    }
}
