using System.Diagnostics.CodeAnalysis;

namespace Hsql.Sql;

/// <summary>ALTER TABLE, except RENAME TO and SET SCHEMA.</summary>
[Experimental("HSQL001")]
public sealed record AlterTableStatement(QualifiedName Table, TableAlteration Alteration) : Statement;

/// <summary>What ALTER TABLE does.</summary>
[Experimental("HSQL001")]
public abstract record TableAlteration : SyntaxNode;

/// <summary>SET TYPE, which moves a table to a store, and to the place there that SOURCE names.</summary>
[Experimental("HSQL001")]
public sealed record SetTableType(string Store, string? Source = null) : TableAlteration;

/// <summary>ADD COLUMN.</summary>
[Experimental("HSQL001")]
public sealed record AddColumn(ColumnDefinition Column, string? Before = null, bool IfNotExists = false) : TableAlteration;

/// <summary>ADD of a constraint.</summary>
[Experimental("HSQL001")]
public sealed record AddConstraint(ConstraintDefinition Constraint) : TableAlteration;

/// <summary>DROP COLUMN.</summary>
[Experimental("HSQL001")]
public sealed record DropColumn(string Column, bool IfExists = false, bool Cascade = false) : TableAlteration;

/// <summary>DROP CONSTRAINT, or with no name DROP PRIMARY KEY.</summary>
[Experimental("HSQL001")]
public sealed record DropConstraint(string? Name, bool IfExists = false, bool Cascade = false) : TableAlteration
{
    /// <summary>Whether CONTINUE IDENTITY is given, so that the identity outlasts the primary key.</summary>
    public bool KeepsIdentity { get; init; }
}

/// <summary>ALTER COLUMN with a whole new definition.</summary>
[Experimental("HSQL001")]
public sealed record RedefineColumn(ColumnDefinition Column) : TableAlteration;

/// <summary>ALTER COLUMN ... RENAME TO.</summary>
[Experimental("HSQL001")]
public sealed record RenameColumn(string Column, string NewName) : TableAlteration;

/// <summary>ALTER COLUMN ... SET DEFAULT, or with no value DROP DEFAULT.</summary>
[Experimental("HSQL001")]
public sealed record SetColumnDefault(string Column, Expression? Default) : TableAlteration;

/// <summary>ALTER COLUMN ... SET [NOT] NULL, and DROP NOT NULL.</summary>
[Experimental("HSQL001")]
public sealed record SetColumnNotNull(string Column, bool IsNotNull) : TableAlteration;

/// <summary>ALTER COLUMN ... SET DATA TYPE.</summary>
[Experimental("HSQL001")]
public sealed record SetColumnType(string Column, SqlType Type) : TableAlteration;

/// <summary>ALTER COLUMN ... RESTART WITH.</summary>
[Experimental("HSQL001")]
public sealed record RestartColumn(string Column, long Value) : TableAlteration;

/// <summary>ALTER TABLE, INDEX, SCHEMA, SEQUENCE or VIEW ... RENAME TO.</summary>
[Experimental("HSQL001")]
public sealed record RenameStatement(ObjectKind Kind, QualifiedName Name, QualifiedName NewName) : Statement;

/// <summary>ALTER TABLE or SEQUENCE ... SET SCHEMA. No schema is DEFAULT, that of unqualified names.</summary>
[Experimental("HSQL001")]
public sealed record MoveStatement(ObjectKind Kind, QualifiedName Name, string? Schema) : Statement;

/// <summary>ALTER SEQUENCE with the value after RESTART WITH, or with other options. What is null stays as it is.</summary>
[Experimental("HSQL001")]
public sealed record AlterSequenceStatement(QualifiedName Name, long? Restart = null) : Statement
{
    /// <summary>INCREMENT BY.</summary>
    public long? Increment { get; init; }

    /// <inheritdoc cref="CreateSequenceStatement.MinValue"/>
    public long? MinValue { get; init; }

    /// <inheritdoc cref="CreateSequenceStatement.MaxValue"/>
    public long? MaxValue { get; init; }

    /// <summary>CYCLE or NO CYCLE.</summary>
    public bool? Cycles { get; init; }
}

/// <summary>SET TABLE ... READONLY.</summary>
[Experimental("HSQL001")]
public sealed record SetTableReadOnlyStatement(QualifiedName Table, bool IsReadOnly) : Statement;

/// <summary>SET TABLE ... INDEX, with which 1.8's scripts record index roots.</summary>
[Experimental("HSQL001")]
public sealed record SetTableIndexStatement(QualifiedName Table, string Roots) : Statement;

/// <summary>SET TABLE ... SOURCE with a file and its options.</summary>
[Experimental("HSQL001")]
public sealed record SetTableSourceStatement(QualifiedName Table, string Source, bool IsDescending = false) : Statement;

/// <summary>SET TABLE ... SOURCE HEADER.</summary>
[Experimental("HSQL001")]
public sealed record SetTableHeaderStatement(QualifiedName Table, string Header) : Statement;

/// <summary>SET TABLE ... SOURCE ON or OFF.</summary>
[Experimental("HSQL001")]
public sealed record SetTableConnectedStatement(QualifiedName Table, bool IsConnected) : Statement;
