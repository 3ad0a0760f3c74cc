using Hsql.Planner.Catalog;

namespace Hsql.Planner.Expressions;

/// <summary>A column that one node of a plan produces. The object is its identity, so moving a node renumbers nothing.</summary>
/// <param name="name">The name that EXPLAIN shows.</param>
/// <param name="type">The type.</param>
public sealed class PlanColumn(string name, SqlType type)
{
    /// <summary>The <see cref="Ordinal"/> of a table's row id.</summary>
    public const int RowIdOrdinal = -1;

    /// <summary>The name that EXPLAIN shows.</summary>
    public string Name { get; } = name;

    /// <summary>The type.</summary>
    public SqlType Type { get; } = type;

    /// <summary>The table that the values come from unchanged, if they do.</summary>
    public IPlannerTable? Table { get; init; }

    /// <summary>The position in <see cref="Table"/>, or among the columns of a table function.</summary>
    public int Ordinal { get; init; }

    /// <summary>A new column for the values of an expression.</summary>
    internal static PlanColumn For(BoundExpression value, string name) => value is BoundColumn { Column: var source }
        ? new(name, value.Type) { Table = source.Table, Ordinal = source.Ordinal }
        : new(name, value.Type);
}
