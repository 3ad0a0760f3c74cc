using System.Diagnostics.CodeAnalysis;

namespace Hsql.Sql;

/// <summary>
/// Something that gives rows: a SELECT, VALUES, a set operation, or a parenthesised <see cref="Query"/> with clauses of its own.
/// </summary>
[Experimental("HSQL001")]
public abstract record QueryBody : SyntaxNode;

/// <summary>A whole query.</summary>
[Experimental("HSQL001")]
public sealed record Query(QueryBody Body) : QueryBody
{
    /// <summary>The common table expressions.</summary>
    public SyntaxList<CommonTable> With { get; init; }

    /// <summary>Whether RECURSIVE follows WITH.</summary>
    public bool IsRecursive { get; init; }

    /// <summary>The ORDER BY items.</summary>
    public SyntaxList<OrderItem> OrderBy { get; init; }

    /// <summary>How many rows to skip.</summary>
    public Expression? Offset { get; init; }

    /// <summary>The most rows to give, from LIMIT, FETCH or TOP. A value of NULL means all.</summary>
    /// <remarks>The prefix forms take 0 for all, so <c>TOP 0</c> leaves no limit and <c>TOP ?</c> gives <c>NULLIF(?, 0)</c>.</remarks>
    public Expression? Limit { get; init; }
}

/// <summary>An entry of WITH.</summary>
[Experimental("HSQL001")]
public sealed record CommonTable(string Name, SyntaxList<string> Columns, Query Query) : SyntaxNode;

/// <summary>An item of ORDER BY. <c>NullsFirst</c> is null where NULLS FIRST or LAST is not given.</summary>
[Experimental("HSQL001")]
public sealed record OrderItem(Expression Expression, bool IsDescending = false, bool? NullsFirst = null) : SyntaxNode;

/// <summary>One SELECT, up to its WINDOW clause.</summary>
[Experimental("HSQL001")]
public sealed record SelectBody(SyntaxList<SelectItem> Items) : QueryBody
{
    /// <summary>Whether DISTINCT is given.</summary>
    public bool IsDistinct { get; init; }

    /// <summary>The comma-separated items of FROM, if any.</summary>
    public SyntaxList<TableSource> From { get; init; }

    /// <summary>The WHERE condition.</summary>
    public Expression? Where { get; init; }

    /// <summary>The GROUP BY expressions.</summary>
    public SyntaxList<Expression> GroupBy { get; init; }

    /// <summary>The HAVING condition.</summary>
    public Expression? Having { get; init; }

    /// <summary>The entries of WINDOW.</summary>
    public SyntaxList<NamedWindow> Windows { get; init; }
}

/// <summary>An item of a select list or of RETURNING. The expression may be a <see cref="StarExpression"/>.</summary>
[Experimental("HSQL001")]
public sealed record SelectItem(Expression Expression, string? Alias = null) : SyntaxNode;

/// <summary>VALUES.</summary>
[Experimental("HSQL001")]
public sealed record ValuesBody(SyntaxList<SyntaxList<Expression>> Rows) : QueryBody;

/// <summary>Two or more operands, combined from left to right by one operator.</summary>
[Experimental("HSQL001")]
public sealed record SetOperationBody(SetOperator Operator, bool IsAll, SyntaxList<QueryBody> Operands) : QueryBody;

/// <summary>A set operator.</summary>
[Experimental("HSQL001")]
public enum SetOperator
{
    /// <summary>UNION.</summary>
    Union,

    /// <summary>EXCEPT, and MINUS.</summary>
    Except,

    /// <summary>INTERSECT.</summary>
    Intersect,
}
