using System.Data;
using System.Diagnostics.CodeAnalysis;

namespace Hsql.Engine.Metadata;

/// <summary>A table, as tools see it.</summary>
/// <param name="Schema">The schema's name.</param>
/// <param name="Name">The table's name.</param>
/// <param name="Store">The kind of table, such as MEMORY.</param>
/// <param name="Columns">The columns, in order.</param>
/// <param name="Indexes">The indexes, including those behind constraints.</param>
/// <param name="ForeignKeys">The foreign keys from this table.</param>
[Experimental("HSQL001")]
public sealed record TableInfo(
    string Schema, string Name, string Store, IReadOnlyList<ColumnInfo> Columns, IReadOnlyList<IndexInfo> Indexes, IReadOnlyList<ForeignKeyInfo> ForeignKeys);

/// <summary>A column of a table.</summary>
/// <param name="Name">The name.</param>
/// <param name="Type">The declared type.</param>
/// <param name="IsNullable">Whether it accepts NULL.</param>
/// <param name="IsIdentity">Whether it is the identity column.</param>
/// <param name="Default">The default as SQL, if there is one.</param>
[Experimental("HSQL001")]
public sealed record ColumnInfo(string Name, SqlType Type, bool IsNullable, bool IsIdentity, string? Default);

/// <summary>An index.</summary>
/// <param name="Name">The name.</param>
/// <param name="Columns">The names of the key's columns.</param>
/// <param name="IsUnique">Whether keys may not repeat.</param>
/// <param name="IsPrimaryKey">Whether it is the primary key's.</param>
[Experimental("HSQL001")]
public sealed record IndexInfo(string Name, IReadOnlyList<string> Columns, bool IsUnique, bool IsPrimaryKey);

/// <summary>A foreign key.</summary>
/// <param name="Name">The constraint's name.</param>
/// <param name="Columns">The referring columns.</param>
/// <param name="ParentSchema">The schema of the table referred to.</param>
/// <param name="ParentTable">The table referred to.</param>
/// <param name="ParentColumns">The columns referred to.</param>
/// <param name="OnDelete">What deleting the parent does.</param>
/// <param name="OnUpdate">What changing the parent's key does.</param>
[Experimental("HSQL001")]
public sealed record ForeignKeyInfo(
    string Name, IReadOnlyList<string> Columns, string ParentSchema, string ParentTable, IReadOnlyList<string> ParentColumns, Rule OnDelete, Rule OnUpdate);
