namespace Hsql.Triggers;

/// <summary>The kind of change that fires a trigger.</summary>
public enum TriggerOperation
{
    /// <summary>INSERT, or that branch of MERGE.</summary>
    Insert,

    /// <summary>UPDATE, that branch of MERGE, or a foreign key's action.</summary>
    Update,

    /// <summary>DELETE, that branch of MERGE, or a foreign key's action.</summary>
    Delete,
}

/// <summary>One firing of a trigger. A statement trigger has neither row.</summary>
public sealed class TriggerEvent
{
    /// <summary>The trigger's name.</summary>
    public required string Trigger { get; init; }

    /// <summary>The schema of the trigger and its table.</summary>
    public required string Schema { get; init; }

    /// <summary>The table's name.</summary>
    public required string Table { get; init; }

    /// <summary>The kind of change.</summary>
    public required TriggerOperation Operation { get; init; }

    /// <summary>Whether it is a BEFORE trigger.</summary>
    public bool IsBefore { get; init; }

    /// <summary>The row before an update or a deletion.</summary>
    public TriggerRow? OldRow { get; init; }

    /// <summary>The row after an insertion or an update. A BEFORE trigger with QUEUE 0 may change it.</summary>
    public TriggerRow? NewRow { get; init; }
}
