using System.Collections.Immutable;
using Hsql.Engine.Tables;
using Hsql.Planner.Catalog;
using Hsql.Sql;

namespace Hsql.Engine.Catalogs;

internal sealed record Column(string Name, SqlType Type) : IPlannerColumn
{
    public bool IsNullable { get; init; } = true;

    public Expression? Default { get; init; }

    public IdentityDefinition? Identity { get; init; }

    public Computation? Computed { get; init; }

    /// <summary>Its value after an update that does not assign it.</summary>
    public Expression? OnUpdate { get; init; }

    public string? Comment { get; init; }

    public bool IsIdentity => Identity is not null;

    /// <summary>The expression that reads its row, if it has one.</summary>
    public Expression? Derivation => Computed?.Value ?? OnUpdate;

    string? IPlannerColumn.Default => Default?.ToString();

    /// <summary>The column with each of its expressions rewritten.</summary>
    public Column Rewrite(Func<Expression, Expression?> rewrite) => this with
    {
        Default = Default is null ? null : rewrite(Default),
        OnUpdate = OnUpdate is null ? null : rewrite(OnUpdate),
        Computed = Computed is not null && rewrite(Computed.Value) is { } value ? Computed with { Value = value } : null,
    };
}

/// <summary>Why an index exists.</summary>
internal enum IndexRole
{
    PrimaryKey,
    UniqueConstraint,
    UniqueIndex,
    ForeignKey,
    Plain,
}

/// <summary>An index, and with <see cref="Constraint"/> the key constraint that it enforces. Stores keep every index ascending.</summary>
internal sealed record TableIndex(string Name, IndexRole Role, StoredIndex Stored, string? Constraint = null) : IPlannerIndex
{
    /// <summary>The columns declared DESC, by their place in the key.</summary>
    public ImmutableArray<int> Descending { get; init; } = [];

    public IReadOnlyList<int> Columns => Stored.Columns;

    /// <summary>The rows among which a unique index is so. It still has an entry for every row, and so serves any query.</summary>
    public Expression? Filter { get; init; }

    /// <summary>Whether it refuses repeated keys, if only among the rows of its filter.</summary>
    public bool RefusesDuplicates => Role <= IndexRole.UniqueIndex;

    public bool IsUnique => RefusesDuplicates && Filter is null;

    public bool IsPrimaryKey => Role == IndexRole.PrimaryKey;
}

/// <summary>A foreign key. Its columns pair up in the order of the parent's index, which its own index follows.</summary>
internal sealed record ForeignKey(string Name, int ParentId, int ParentIndexId, ReferentialAction OnDelete, ReferentialAction OnUpdate)
{
    public TableIndex IndexIn(Table parent) => parent.Indexes.First(index => index.Stored.Id == ParentIndexId);
}

internal sealed record CheckConstraint(string Name, Expression Condition);

/// <summary>A trigger. The handler is the name after CALL; a queue size of 0 runs it within the statement.</summary>
internal sealed record Trigger(
    string Name, bool IsBefore, TableActions Event, bool IsForEachRow, int QueueSize, bool IsNoWait, string Handler)
{
    public const int DefaultQueueSize = 1024;
}
