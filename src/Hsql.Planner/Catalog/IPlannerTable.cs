using System.Diagnostics.CodeAnalysis;

namespace Hsql.Planner.Catalog;

/// <summary>What the planner knows of a table. Plans refer to these objects, and to columns by position.</summary>
[Experimental("HSQL001")]
public interface IPlannerTable : IPlannerRelation
{
    /// <summary>The columns, in order.</summary>
    IReadOnlyList<IPlannerColumn> Columns { get; }

    /// <summary>The indexes. All ascend, with NULL first, and can be read backwards.</summary>
    IReadOnlyList<IPlannerIndex> Indexes { get; }

    /// <summary>About how many rows it has now.</summary>
    long EstimatedRows { get; }

    /// <summary>Null if nothing but its size can be learnt.</summary>
    IPlannerStatistics? Statistics => null;

    /// <summary>Set if it is read by request, and not by scans and seeks.</summary>
    IPlannerSource? Source { get; }
}

/// <summary>What the planner knows of a column.</summary>
[Experimental("HSQL001")]
public interface IPlannerColumn
{
    /// <summary>The name.</summary>
    string Name { get; }

    /// <summary>The declared type.</summary>
    SqlType Type { get; }

    /// <summary>Whether it accepts NULL.</summary>
    bool IsNullable { get; }

    /// <summary>Whether it is the identity column.</summary>
    bool IsIdentity { get; }

    /// <summary>The default as a SQL expression, if there is one.</summary>
    string? Default { get; }
}

/// <summary>What the planner knows of an index.</summary>
[Experimental("HSQL001")]
public interface IPlannerIndex
{
    /// <summary>The name.</summary>
    string Name { get; }

    /// <summary>The positions of the key's columns.</summary>
    IReadOnlyList<int> Columns { get; }

    /// <summary>Whether keys without NULL never repeat.</summary>
    bool IsUnique { get; }

    /// <summary>Whether it is the primary key's.</summary>
    bool IsPrimaryKey { get; }
}
