using Hsql.Journaling;

namespace Hsql.Engine.Transactions;

/// <summary>Something that a transaction did. It is at once the undo record, the redo record, the version stamp and the lock.</summary>
internal abstract class Change(Transaction owner)
{
    private volatile bool _isUndone;

    public Transaction Owner { get; } = owner;

    /// <summary>The owner's statement that made it. A statement sees the changes of earlier statements, never its own.</summary>
    public long Statement { get; } = owner.Statement;

    public Change? Previous { get; set; }

    public Change? Next { get; set; }

    /// <summary>Whether its transaction must go to the log.</summary>
    public virtual bool IsLogged => true;

    public bool IsUndone => _isUndone;

    /// <summary>Whether it still keeps other transactions out.</summary>
    public bool IsPending => !_isUndone && !Owner.IsFinished;

    /// <summary>Whether it still keeps other transactions away from this row.</summary>
    public virtual bool Locks(long rowId) => IsPending;

    public void Undo()
    {
        Revert();
        _isUndone = true;
    }

    /// <summary>Writes the redo records, at commit.</summary>
    public virtual void WriteTo(IChangeSink sink)
    {
    }

    /// <summary>Frees what only older snapshots needed, once every snapshot sees the commit.</summary>
    public virtual void Purge()
    {
    }

    protected abstract void Revert();
}
