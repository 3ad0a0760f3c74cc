namespace Hsql.Planner;

/// <summary>Switches that change how a plan runs, and never what it returns.</summary>
public sealed record PlannerOptions
{
    /// <summary>Everything on.</summary>
    public static PlannerOptions Default { get; } = new();

    /// <summary>Whether the built-in rules run and joins are reordered. Without them a query runs as it is written.</summary>
    public bool UseRules { get; init; } = true;

    /// <summary>The fewest rows of a table that are worth a thread's while.</summary>
    public int RowsPerPart { get; init; } = 1 << 15;

    /// <summary>Whether plans may read indexes.</summary>
    public bool UseIndexes { get; init; } = true;
}
