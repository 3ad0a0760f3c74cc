using System.Diagnostics.CodeAnalysis;

namespace Hsql.Sql;

/// <summary>An item of FROM.</summary>
[Experimental("HSQL001")]
public abstract record TableSource : SyntaxNode;

/// <summary>The name that a query gives a table, and perhaps its columns.</summary>
[Experimental("HSQL001")]
public sealed record TableAlias(string Name, SyntaxList<string> Columns = default) : SyntaxNode;

/// <summary>A table, view or common table expression.</summary>
[Experimental("HSQL001")]
public sealed record NamedSource(QualifiedName Name, TableAlias? Alias = null) : TableSource;

/// <summary>A query in parentheses.</summary>
[Experimental("HSQL001")]
public sealed record DerivedSource(Query Query, TableAlias? Alias = null, bool IsLateral = false) : TableSource;

/// <summary>A table function.</summary>
[Experimental("HSQL001")]
public sealed record FunctionSource(string Name, SyntaxList<Expression> Arguments, TableAlias? Alias = null) : TableSource;

/// <summary>A join. At most one of <see cref="On"/>, <see cref="Using"/> and <see cref="IsNatural"/> is set.</summary>
[Experimental("HSQL001")]
public sealed record JoinSource(JoinType Type, TableSource Left, TableSource Right) : TableSource
{
    /// <summary>The ON condition.</summary>
    public Expression? On { get; init; }

    /// <summary>The USING columns.</summary>
    public SyntaxList<string> Using { get; init; }

    /// <summary>Whether the join is NATURAL.</summary>
    public bool IsNatural { get; init; }
}

/// <summary>The kind of a join.</summary>
[Experimental("HSQL001")]
public enum JoinType
{
    /// <summary>CROSS JOIN.</summary>
    Cross,

    /// <summary>INNER JOIN.</summary>
    Inner,

    /// <summary>LEFT OUTER JOIN.</summary>
    Left,

    /// <summary>RIGHT OUTER JOIN.</summary>
    Right,

    /// <summary>FULL OUTER JOIN.</summary>
    Full,
}
