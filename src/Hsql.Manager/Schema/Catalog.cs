namespace Hsql.Manager.Schema;

internal sealed record TableName(string Schema, string Name)
{
    public string Sql => $"{SqlText.Delimit(Schema)}.{SqlText.Delimit(Name)}";

    public override string ToString() => Schema == "PUBLIC" ? Name : $"{Schema}.{Name}";
}

internal sealed record Column(string Name, string Type, bool IsNullable, bool IsKey)
{
    /// <summary>The expression of a computed column.</summary>
    public string? Computation { get; init; }

    public string? Comment { get; init; }
}

internal sealed record TableIndex(string Name, bool IsUnique, string[] Columns);

internal sealed record ForeignKey(string Name, string[] Columns, TableName Parent, string[] ParentColumns);

/// <summary>A table, or a view, whose store is VIEW.</summary>
internal sealed record Table(TableName Name, string Store, Column[] Columns, string[] Key, TableIndex[] Indexes, ForeignKey[] ForeignKeys)
{
    public bool IsView => Store == "VIEW";

    public bool IsTemporary => Store == "TEMP";
}

/// <summary>A sequence or a user, with a few words about it.</summary>
internal sealed record Entry(string Name, string Detail);

/// <summary>What the connected user can see of the database.</summary>
internal sealed record Catalog(Table[] Tables, Entry[] Sequences, Entry[] Users)
{
    public Table? Find(TableName? name) => Array.Find(Tables, table => table.Name == name);
}
