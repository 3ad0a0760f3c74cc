using System.Diagnostics.CodeAnalysis;

namespace Hsql.Sql;

/// <summary>A statement.</summary>
public abstract record Statement : SyntaxNode
{
    private protected Statement()
    {
    }
}

/// <summary>A query as a statement.</summary>
[Experimental("HSQL001")]
public sealed record QueryStatement(Query Query) : Statement;

/// <summary>CALL.</summary>
[Experimental("HSQL001")]
public sealed record CallStatement(Expression Expression) : Statement;

/// <summary>EXPLAIN, with or without PLAN FOR or ANALYZE.</summary>
[Experimental("HSQL001")]
public sealed record ExplainStatement(Statement Statement) : Statement
{
    /// <summary>Whether the statement is also run and measured.</summary>
    public bool Analyzes { get; init; }
}

/// <summary>A statement that changes the rows of one table.</summary>
[Experimental("HSQL001")]
public abstract record ChangeStatement(QualifiedName Table) : Statement
{
    /// <summary>The items of RETURNING, if any.</summary>
    public SyntaxList<SelectItem> Returning { get; init; }
}

/// <summary>INSERT. The source is null for DEFAULT VALUES; for VALUES, its body is a <see cref="ValuesBody"/>.</summary>
[Experimental("HSQL001")]
public sealed record InsertStatement(QualifiedName Table, SyntaxList<string> Columns, Query? Source) : ChangeStatement(Table);

/// <summary>UPDATE.</summary>
[Experimental("HSQL001")]
public sealed record UpdateStatement(QualifiedName Table, string? Alias, SyntaxList<Assignment> Assignments, Expression? Where)
    : ChangeStatement(Table)
{
    /// <summary>The tables that the target is joined with.</summary>
    public SyntaxList<TableSource> From { get; init; } = [];
}

/// <summary>An item of SET. <c>(a, b) = (1, 2)</c> gives one for each column.</summary>
[Experimental("HSQL001")]
public sealed record Assignment(ColumnExpression Column, Expression Value) : SyntaxNode;

/// <summary>DELETE.</summary>
[Experimental("HSQL001")]
public sealed record DeleteStatement(QualifiedName Table, string? Alias, Expression? Where) : ChangeStatement(Table);

/// <summary>MERGE.</summary>
[Experimental("HSQL001")]
public sealed record MergeStatement(QualifiedName Table, string? Alias, TableSource Source, Expression On, SyntaxList<MergeClause> Clauses)
    : ChangeStatement(Table);

/// <summary>A WHEN clause of MERGE, with the condition after its AND.</summary>
[Experimental("HSQL001")]
public abstract record MergeClause(Expression? Condition) : SyntaxNode;

/// <summary>WHEN MATCHED THEN UPDATE.</summary>
[Experimental("HSQL001")]
public sealed record MergeUpdate(Expression? Condition, SyntaxList<Assignment> Assignments) : MergeClause(Condition);

/// <summary>WHEN MATCHED THEN DELETE.</summary>
[Experimental("HSQL001")]
public sealed record MergeDelete(Expression? Condition) : MergeClause(Condition);

/// <summary>WHEN NOT MATCHED THEN INSERT. DEFAULT VALUES leaves both lists empty.</summary>
[Experimental("HSQL001")]
public sealed record MergeInsert(Expression? Condition, SyntaxList<string> Columns, SyntaxList<Expression> Values) : MergeClause(Condition);

/// <summary>TRUNCATE TABLE.</summary>
[Experimental("HSQL001")]
public sealed record TruncateStatement(QualifiedName Table, bool RestartIdentity = false) : Statement;
