using Hsql.Sql;

namespace Hsql.Cli.Transfer.Model;

/// <summary>All that a database defines, whatever its kind, in Hsql's types and syntax. Every object's name has its schema.</summary>
/// <param name="Naming">The rules that the names follow.</param>
/// <param name="Tables">The tables.</param>
internal sealed record Design(Naming Naming, IReadOnlyList<Table> Tables)
{
    /// <summary>Each starts at the value that it would give next.</summary>
    public IReadOnlyList<CreateSequenceStatement> Sequences { get; init; } = [];

    public IReadOnlyList<CreateViewStatement> Views { get; init; } = [];

    /// <summary>What only Hsql has, and needs before the tables: the collation, users, roles, schemas' owners and aliases.</summary>
    public IReadOnlyList<Statement> Prelude { get; init; } = [];

    /// <summary>What only Hsql has, and takes last: grants, triggers, properties and changes to the first user.</summary>
    public IReadOnlyList<Statement> Finale { get; init; } = [];

    /// <summary>Whether it comes from another engine, so that Hsql may refuse parts of it.</summary>
    public bool IsForeign { get; init; }

    public IEnumerable<string> Schemas => Tables.Select(table => table.Name)
        .Concat(Sequences.Select(sequence => sequence.Name))
        .Concat(Views.Select(view => view.Name))
        .Select(name => name.Schema)
        .OfType<string>()
        .Where(schema => schema != Naming.DefaultSchema)
        .Distinct();

    public string Describe(QualifiedName name) => Naming.Describe(name);
}

/// <summary>A table. Its columns hold no constraints of their own.</summary>
internal sealed record Table(QualifiedName Name, IReadOnlyList<ColumnDefinition> Columns)
{
    /// <summary>The source's name for it, which outlasts renaming.</summary>
    public QualifiedName Origin { get; init; } = Name;

    public IReadOnlyList<ConstraintDefinition> Constraints { get; init; } = [];

    public IReadOnlyList<CreateIndexStatement> Indexes { get; init; } = [];

    public long? NextIdentity { get; init; }

    public string? Store { get; init; }

    public bool IsTemporary { get; init; }

    public bool PreservesRows { get; init; }

    public KeyDefinition? PrimaryKey => Constraints.OfType<KeyDefinition>().FirstOrDefault(key => key.IsPrimary);

    public ColumnDefinition? Identity => Columns.FirstOrDefault(column => column.Identity is not null);

    public IEnumerable<ForeignKeyDefinition> ForeignKeys => Constraints.OfType<ForeignKeyDefinition>();

    /// <summary>The columns' names, quoted and between commas.</summary>
    public string ColumnList => Trees.Quote(Columns.Select(column => column.Name));
}
