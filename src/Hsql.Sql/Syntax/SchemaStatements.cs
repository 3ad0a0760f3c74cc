using System.Diagnostics.CodeAnalysis;

namespace Hsql.Sql;

/// <summary>CREATE INDEX.</summary>
[Experimental("HSQL001")]
public sealed record CreateIndexStatement(
    QualifiedName Name, QualifiedName Table, SyntaxList<IndexedColumn> Columns, bool IsUnique = false, bool IfNotExists = false)
    : Statement
{
    /// <summary>The condition after WHERE.</summary>
    public Expression? Filter { get; init; }
}

/// <summary>A column of CREATE INDEX.</summary>
[Experimental("HSQL001")]
public sealed record IndexedColumn(string Name, bool IsDescending = false) : SyntaxNode;

/// <summary>CREATE VIEW.</summary>
[Experimental("HSQL001")]
public sealed record CreateViewStatement(QualifiedName Name, SyntaxList<string> Columns, Query Query, bool IfNotExists = false) : Statement;

/// <summary>CREATE SEQUENCE.</summary>
[Experimental("HSQL001")]
public sealed record CreateSequenceStatement(QualifiedName Name, SqlType Type, long Start = 0, long Increment = 1, bool IfNotExists = false)
    : Statement
{
    /// <summary>MINVALUE. The least <see cref="long"/> is NO MINVALUE.</summary>
    public long MinValue { get; init; } = long.MinValue;

    /// <summary>MAXVALUE. The greatest <see cref="long"/> is NO MAXVALUE.</summary>
    public long MaxValue { get; init; } = long.MaxValue;

    /// <summary>False for NO CYCLE.</summary>
    public bool Cycles { get; init; } = true;
}

/// <summary>COMMENT ON TABLE, or on one of its columns. No text removes the comment.</summary>
[Experimental("HSQL001")]
public sealed record CommentStatement(QualifiedName Table, string? Column, string? Text) : Statement;

/// <summary>CREATE SCHEMA, with the CREATE and GRANT statements that follow its AUTHORIZATION before any semicolon.</summary>
[Experimental("HSQL001")]
public sealed record CreateSchemaStatement(string Name, string? Owner, SyntaxList<Statement> Statements, bool IfNotExists = false)
    : Statement;

/// <summary>CREATE ALIAS.</summary>
[Experimental("HSQL001")]
public sealed record CreateAliasStatement(string Name, string Target, bool IfNotExists = false) : Statement;

/// <summary>CREATE TRIGGER. The event is one of INSERT, UPDATE and DELETE; the handler is the name after CALL.</summary>
[Experimental("HSQL001")]
public sealed record CreateTriggerStatement(QualifiedName Name, bool IsBefore, TableActions Event, QualifiedName Table, string Handler)
    : Statement
{
    /// <summary>Whether FOR EACH ROW is given.</summary>
    public bool IsForEachRow { get; init; }

    /// <summary>The number after QUEUE.</summary>
    public int? QueueSize { get; init; }

    /// <summary>Whether NOWAIT is given.</summary>
    public bool IsNoWait { get; init; }

    /// <summary>Whether IF NOT EXISTS is given.</summary>
    public bool IfNotExists { get; init; }
}

/// <summary>DROP of any object. The name of a schema, user, role or alias has no schema part.</summary>
[Experimental("HSQL001")]
public sealed record DropStatement(ObjectKind Kind, QualifiedName Name, bool IfExists = false, bool Cascade = false) : Statement;

/// <summary>A kind of named object.</summary>
[Experimental("HSQL001")]
public enum ObjectKind
{
    /// <summary>TABLE.</summary>
    Table,

    /// <summary>VIEW.</summary>
    View,

    /// <summary>INDEX.</summary>
    Index,

    /// <summary>SEQUENCE.</summary>
    Sequence,

    /// <summary>TRIGGER.</summary>
    Trigger,

    /// <summary>SCHEMA.</summary>
    Schema,

    /// <summary>USER.</summary>
    User,

    /// <summary>ROLE.</summary>
    Role,

    /// <summary>ALIAS.</summary>
    Alias,
}
