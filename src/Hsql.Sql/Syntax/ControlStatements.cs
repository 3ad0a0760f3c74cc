using System.Data;
using System.Diagnostics.CodeAnalysis;

namespace Hsql.Sql;

/// <summary>START TRANSACTION, and BEGIN.</summary>
[Experimental("HSQL001")]
public sealed record StartTransactionStatement(TransactionMode Mode) : Statement;

/// <summary>SET SESSION CHARACTERISTICS, or else SET TRANSACTION.</summary>
[Experimental("HSQL001")]
public sealed record SetTransactionStatement(TransactionMode Mode, bool IsForSession) : Statement;

/// <summary>ISOLATION LEVEL and READ ONLY or READ WRITE. What is not given is null.</summary>
[Experimental("HSQL001")]
public sealed record TransactionMode(IsolationLevel? Isolation = null, bool? IsReadOnly = null) : SyntaxNode;

/// <summary>COMMIT.</summary>
[Experimental("HSQL001")]
public sealed record CommitStatement : Statement;

/// <summary>ROLLBACK, of everything or to a savepoint.</summary>
[Experimental("HSQL001")]
public sealed record RollbackStatement(string? Savepoint = null) : Statement;

/// <summary>SAVEPOINT.</summary>
[Experimental("HSQL001")]
public sealed record SavepointStatement(string Name) : Statement;

/// <summary>RELEASE SAVEPOINT.</summary>
[Experimental("HSQL001")]
public sealed record ReleaseSavepointStatement(string Name) : Statement;

/// <summary>CHECKPOINT.</summary>
[Experimental("HSQL001")]
public sealed record CheckpointStatement(bool Defrag = false) : Statement;

/// <summary>BACKUP DATABASE.</summary>
[Experimental("HSQL001")]
public sealed record BackupStatement(string? Path = null) : Statement;

/// <summary>SCRIPT.</summary>
[Experimental("HSQL001")]
public sealed record ScriptStatement(string? Path = null) : Statement;

/// <summary>SHUTDOWN.</summary>
[Experimental("HSQL001")]
public sealed record ShutdownStatement(ShutdownKind Kind = default) : Statement;

/// <summary>SET PROPERTY. The value is a BOOLEAN, a number with its sign, or text.</summary>
[Experimental("HSQL001")]
public sealed record SetPropertyStatement(string Name, LiteralExpression Value) : Statement
{
    /// <summary>Whether IF EMPTY is given, so that it acts only for an administrator, in a database without tables.</summary>
    public bool IfEmpty { get; init; }
}

/// <summary>SET of one of the settings that have their own syntax. <see cref="Sql.Setting"/> gives the type of each value.</summary>
[Experimental("HSQL001")]
public sealed record SetStatement(Setting Setting, LiteralExpression Value) : Statement;

/// <summary>The word after SHUTDOWN.</summary>
[Experimental("HSQL001")]
public enum ShutdownKind
{
    /// <summary>No word.</summary>
    Normal,

    /// <summary>IMMEDIATELY.</summary>
    Immediately,

    /// <summary>COMPACT.</summary>
    Compact,

    /// <summary>SCRIPT.</summary>
    Script,
}

/// <summary>What a <see cref="SetStatement"/> sets. Its numbers are never negative.</summary>
[Experimental("HSQL001")]
public enum Setting
{
    /// <summary>AUTOCOMMIT: a BOOLEAN.</summary>
    AutoCommit,

    /// <summary>IGNORECASE: a BOOLEAN.</summary>
    IgnoreCase,

    /// <summary>READONLY: a BOOLEAN.</summary>
    ReadOnly,

    /// <summary>REFERENTIAL_INTEGRITY: a BOOLEAN.</summary>
    ReferentialIntegrity,

    /// <summary>LOGSIZE: an INTEGER of megabytes.</summary>
    LogSize,

    /// <summary>CHECKPOINT DEFRAG: an INTEGER of megabytes.</summary>
    CheckpointDefrag,

    /// <summary>MAXROWS: an INTEGER.</summary>
    MaxRows,

    /// <summary>WRITE_DELAY: an INTEGER of milliseconds, however it was written.</summary>
    WriteDelay,

    /// <summary>SCRIPTFORMAT: the text TEXT, BINARY or COMPRESSED.</summary>
    ScriptFormat,

    /// <summary>SCHEMA: its name.</summary>
    Schema,

    /// <summary>DATABASE COLLATION: its name.</summary>
    Collation,
}
