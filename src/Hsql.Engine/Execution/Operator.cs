namespace Hsql.Engine.Execution;

/// <summary>
/// A running node of a plan. It serves one statement at a time and is opened again for the next, keeping its small buffers.
/// </summary>
internal abstract class Operator
{
    /// <summary>Starts from the beginning, with the context's present parameters and snapshot. It may already be open.</summary>
    public abstract void Open();

    /// <summary>The next batch, which is never empty, or null at the end.</summary>
    public abstract RowBatch? Next();

    /// <summary>Drops whatever grew with the data. It is called after errors too, and is safe on an operator that is not open.</summary>
    public abstract void Close();
}
