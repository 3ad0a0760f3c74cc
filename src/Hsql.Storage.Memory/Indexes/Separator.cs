namespace Hsql.Storage.Memory.Indexes;

/// <summary>An entry with a copy of its key, because it stays in an inner node after its row is deleted.</summary>
internal readonly record struct Separator(long Abbreviation, long RowId, SqlValue[] Key);
