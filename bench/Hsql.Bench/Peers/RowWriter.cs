namespace Hsql.Bench;

/// <summary>Adds rows to a table, a value at a time, so that none is boxed.</summary>
internal abstract class RowWriter : IDisposable
{
    public abstract RowWriter Add(int value);

    public abstract RowWriter Add(long value);

    public abstract RowWriter Add(double value);

    public abstract RowWriter Add(decimal value);

    public abstract RowWriter Add(string value);

    public abstract RowWriter Add(DateOnly value);

    /// <summary>Returns the count of rows added.</summary>
    public abstract int EndRow();

    public abstract void Dispose();
}
