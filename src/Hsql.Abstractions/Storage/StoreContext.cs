using Hsql.Files;

namespace Hsql.Storage;

/// <summary>The database that a store serves. A store gets it by asking for it in its constructor.</summary>
/// <param name="Path">The full path of its files without an extension, or null for a database in memory.</param>
/// <param name="Files">The file system that they are in, or null for a database in memory.</param>
/// <param name="IsReadOnly">Whether no file may change. Tables are still written, when a crashed database's log is replayed.</param>
/// <param name="GetProperty">The present value of one of the database's properties.</param>
public sealed record StoreContext(string? Path, IFileSystem? Files, bool IsReadOnly, Func<string, string> GetProperty)
{
    /// <summary>Whether the host lets SQL name files outside the database's folder.</summary>
    public bool AllowsFullPaths { get; init; }
}
