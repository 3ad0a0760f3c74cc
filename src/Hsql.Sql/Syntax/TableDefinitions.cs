using System.Diagnostics.CodeAnalysis;

namespace Hsql.Sql;

/// <summary>CREATE TABLE, and SELECT INTO, which is CREATE TABLE ... AS.</summary>
/// <param name="Name">The table.</param>
/// <param name="Elements">The columns and table constraints in their order. It is empty where <see cref="Query"/> is set.</param>
[Experimental("HSQL001")]
public sealed record CreateTableStatement(QualifiedName Name, SyntaxList<TableElement> Elements) : Statement
{
    /// <summary>The word before TABLE that names a store, such as MEMORY, CACHED or TEXT.</summary>
    public string? Store { get; init; }

    /// <summary>Whether TEMP or [GLOBAL] TEMPORARY is given.</summary>
    public bool IsTemporary { get; init; }

    /// <summary>Whether ON COMMIT PRESERVE ROWS is given.</summary>
    public bool PreservesRows { get; init; }

    /// <summary>Whether IF NOT EXISTS is given.</summary>
    public bool IfNotExists { get; init; }

    /// <summary>The query that gives the table its columns and rows.</summary>
    public Query? Query { get; init; }

    /// <summary>The text after SOURCE: a file, or a table in an external store, which also gives the columns if none are listed.</summary>
    public string? Source { get; init; }

    /// <summary>Whether OWNED follows the source, so that dropping the table drops that too.</summary>
    public bool OwnsSource { get; init; }
}

/// <summary>A column or a constraint.</summary>
[Experimental("HSQL001")]
public abstract record TableElement : SyntaxNode;

/// <summary>A column.</summary>
[Experimental("HSQL001")]
public sealed record ColumnDefinition(string Name, SqlType Type) : TableElement
{
    /// <summary>The DEFAULT value. NOW, TODAY, SYSDATE and USER have become calls.</summary>
    public Expression? Default { get; init; }

    /// <summary>The IDENTITY or GENERATED ... AS IDENTITY clause.</summary>
    public IdentityDefinition? Identity { get; init; }

    /// <summary>The GENERATED ALWAYS AS (expression) clause.</summary>
    public Computation? Computed { get; init; }

    /// <summary>The value after ON UPDATE.</summary>
    public Expression? OnUpdate { get; init; }

    /// <summary>Whether NOT NULL is given.</summary>
    public bool IsNotNull { get; init; }

    /// <summary>The column's own constraints in their order. Each key lists this column, as a table constraint would.</summary>
    public SyntaxList<ConstraintDefinition> Constraints { get; init; }
}

/// <summary>How an identity column counts. <c>IsAlways</c> is GENERATED ALWAYS.</summary>
[Experimental("HSQL001")]
public sealed record IdentityDefinition(long Start = 0, long Increment = 1, bool IsAlways = false) : SyntaxNode
{
    /// <summary>Whether WITHOUT KEY is given, so that the column does not become the primary key of a table that has none.</summary>
    public bool IsWithoutKey { get; init; }
}

/// <summary>The expression of a computed column, and whether STORED follows it.</summary>
[Experimental("HSQL001")]
public sealed record Computation(Expression Value, bool IsStored = false) : SyntaxNode;

/// <summary>A constraint.</summary>
[Experimental("HSQL001")]
public abstract record ConstraintDefinition : TableElement
{
    /// <summary>The name after CONSTRAINT.</summary>
    public string? Name { get; init; }

    /// <summary>The schema before that name, which can only be the table's.</summary>
    public string? Schema { get; init; }
}

/// <summary>PRIMARY KEY, or else UNIQUE.</summary>
[Experimental("HSQL001")]
public sealed record KeyDefinition(bool IsPrimary, SyntaxList<string> Columns) : ConstraintDefinition;

/// <summary>CHECK.</summary>
[Experimental("HSQL001")]
public sealed record CheckDefinition(Expression Condition) : ConstraintDefinition;

/// <summary>FOREIGN KEY. No parent columns means the parent's primary key.</summary>
[Experimental("HSQL001")]
public sealed record ForeignKeyDefinition(
    SyntaxList<string> Columns,
    QualifiedName Parent,
    SyntaxList<string> ParentColumns,
    ReferentialAction OnDelete = default,
    ReferentialAction OnUpdate = default) : ConstraintDefinition;

/// <summary>What a foreign key does when its parent row goes or changes.</summary>
[Experimental("HSQL001")]
public enum ReferentialAction
{
    /// <summary>NO ACTION.</summary>
    NoAction,

    /// <summary>RESTRICT.</summary>
    Restrict,

    /// <summary>CASCADE.</summary>
    Cascade,

    /// <summary>SET NULL.</summary>
    SetNull,

    /// <summary>SET DEFAULT.</summary>
    SetDefault,
}
