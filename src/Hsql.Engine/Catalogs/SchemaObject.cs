using System.Collections.Immutable;
using Hsql.Sql;

namespace Hsql.Engine.Catalogs;

/// <summary>A schema. Its owner, a user or a role, has every right on what is in it.</summary>
internal sealed record Schema(string Name, string Owner)
{
    public const string Public = "PUBLIC";
    public const string Information = "INFORMATION_SCHEMA";
}

/// <summary>A table, view or sequence. Tables and views share one set of names in a schema; sequences have their own.</summary>
internal abstract record SchemaObject(int Id, string Schema, string Name)
{
    /// <summary>The rights that have been granted on it, by grantee.</summary>
    public ImmutableSortedDictionary<string, TableActions> Grants { get; init; } =
        ImmutableSortedDictionary.Create<string, TableActions>(StringComparer.Ordinal);

    public QualifiedName QualifiedName => new(Schema, Name);

    /// <summary>The word for it in messages, in lower case.</summary>
    public abstract string Noun { get; }
}

/// <summary>A view. Every table, view and sequence in its query is named with its schema.</summary>
internal sealed record View(int Id, string Schema, string Name, SyntaxList<string> Columns, Query Query) : SchemaObject(Id, Schema, Name)
{
    public override string Noun => "view";
}
