using System.Diagnostics.CodeAnalysis;

namespace Hsql.Sql;

/// <summary>A call of a scalar, aggregate or window function. COALESCE, NULLIF and IFNULL are calls too.</summary>
/// <remarks>Special forms end as plain calls: POSITION(a, b), SUBSTRING(s, start[, length]), TRIM, LTRIM or RTRIM(s[, characters]),
/// YEAR(x) and so on for EXTRACT, and CURRENT_DATE(), CURRENT_TIME(), CURRENT_TIMESTAMP() and CURRENT_USER().</remarks>
[Experimental("HSQL001")]
public sealed record FunctionCall(string Name, SyntaxList<Expression> Arguments) : Expression
{
    /// <summary>Whether DISTINCT precedes the arguments.</summary>
    public bool IsDistinct { get; init; }

    /// <summary>An aggregate's ORDER BY, from inside its parentheses or from WITHIN GROUP.</summary>
    public SyntaxList<OrderItem> OrderBy { get; init; }

    /// <summary>The condition of FILTER (WHERE ...).</summary>
    public Expression? Filter { get; init; }

    /// <summary>The window after OVER.</summary>
    public WindowSpecification? Over { get; init; }
}

/// <summary>A window, which may build on the one that a WINDOW clause names <c>BaseName</c>.</summary>
[Experimental("HSQL001")]
public sealed record WindowSpecification(
    string? BaseName, SyntaxList<Expression> PartitionBy, SyntaxList<OrderItem> OrderBy, WindowFrame? Frame) : SyntaxNode;

/// <summary>An entry of a WINDOW clause.</summary>
[Experimental("HSQL001")]
public sealed record NamedWindow(string Name, WindowSpecification Window) : SyntaxNode;

/// <summary>A window's frame. Without BETWEEN, it ends at the current row.</summary>
[Experimental("HSQL001")]
public sealed record WindowFrame(FrameUnit Unit, FrameBound Start, FrameBound End, FrameExclusion Exclusion = default) : SyntaxNode;

/// <summary>One end of a frame. PRECEDING or FOLLOWING with no offset is UNBOUNDED.</summary>
[Experimental("HSQL001")]
public sealed record FrameBound(FrameDirection Direction, Expression? Offset = null) : SyntaxNode;

/// <summary>What a frame's offsets count.</summary>
[Experimental("HSQL001")]
public enum FrameUnit
{
    /// <summary>ROWS.</summary>
    Rows,

    /// <summary>RANGE.</summary>
    Range,

    /// <summary>GROUPS.</summary>
    Groups,
}

/// <summary>Where a frame's end lies.</summary>
[Experimental("HSQL001")]
public enum FrameDirection
{
    /// <summary>PRECEDING.</summary>
    Preceding,

    /// <summary>CURRENT ROW.</summary>
    CurrentRow,

    /// <summary>FOLLOWING.</summary>
    Following,
}

/// <summary>What EXCLUDE takes out of a frame.</summary>
[Experimental("HSQL001")]
public enum FrameExclusion
{
    /// <summary>NO OTHERS.</summary>
    NoOthers,

    /// <summary>CURRENT ROW.</summary>
    CurrentRow,

    /// <summary>GROUP.</summary>
    Group,

    /// <summary>TIES.</summary>
    Ties,
}
