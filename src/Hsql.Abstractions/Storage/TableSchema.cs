namespace Hsql.Storage;

/// <summary>What a store is told of a table. Constraints and defaults stay in the engine.</summary>
/// <param name="Id">The number of the table in its database. Several tables can have it at once, so it names no storage.</param>
/// <param name="Name">The name that the table was created with.</param>
/// <param name="Columns">The columns, in order.</param>
public sealed record TableSchema(int Id, string Name, IReadOnlyList<ColumnSchema> Columns)
{
    /// <summary>The name of the SQL schema that the table was created in.</summary>
    public string SchemaName { get; init; } = "PUBLIC";
}

/// <summary>A column. Each of its values is NULL or has the type's kind.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Type">The column's type.</param>
public sealed record ColumnSchema(string Name, SqlType Type);
