namespace Hsql.EntityFrameworkCore.Metadata;

/// <summary>The names of annotations. Users' migrations and snapshots hold them, so they never change.</summary>
internal static class HsqlAnnotations
{
    /// <summary>On a database, because EF Core leaves the collation out of a first migration.</summary>
    public const string Collation = "Hsql:Collation";

    /// <summary>On a property or column: an <see cref="Metadata.Identity"/> as text.</summary>
    public const string Identity = "Hsql:Identity";

    /// <summary>On an index or key whose name another table of its schema has: the name that it has in the database.</summary>
    public const string Name = "Hsql:Name";

    /// <summary>On a column, so that a migration notices when it starts or stops being a row version.</summary>
    public const string RowVersion = "Hsql:RowVersion";

    /// <summary>On a model, entity type or table: the store's name.</summary>
    public const string Store = "Hsql:Store";

    /// <summary>On an entity type or table: its file, or its place in an external store.</summary>
    public const string StoreSource = "Hsql:StoreSource";

    /// <summary>On a property whose values the client takes from a sequence, in blocks.</summary>
    public const string HiLoSequence = "Hsql:HiLoSequence";

    /// <summary>On the same property: the sequence's schema, where that is not the model's default.</summary>
    public const string HiLoSequenceSchema = "Hsql:HiLoSequenceSchema";
}
