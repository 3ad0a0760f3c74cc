namespace Hsql.Storage.Memory.Indexes;

/// <summary>An entry with a copy of its key, because it stays in an inner node after its row is deleted.</summary>
/// <param name="Abbreviation">That of the key, in an index without codes.</param>
/// <param name="RowId">The row.</param>
/// <param name="Key">The key.</param>
/// <param name="Code">The key's code, in an index that has codes.</param>
internal readonly record struct Separator(long Abbreviation, long RowId, SqlValue[] Key, byte[]? Code);
