using System.Diagnostics.CodeAnalysis;
using Hsql.Files;

namespace Hsql.Storage;

/// <summary>The database that a store serves. A store gets it by asking for it in its constructor.</summary>
[method: Experimental("HSQL001")]
public sealed class StoreContext(string? path, IFileSystem? files, bool isReadOnly, Func<string, string> getProperty)
{
    /// <summary>The full path of its files without an extension, or null for a database in memory.</summary>
    public string? Path => path;

    /// <summary>The file system that they are in, or null for a database in memory.</summary>
    [Experimental("HSQL001")]
    public IFileSystem? Files => files;

    /// <summary>Whether no file may change. Tables are still written, when a crashed database's log is replayed.</summary>
    public bool IsReadOnly => isReadOnly;

    /// <summary>Whether the host lets SQL name files outside the database's folder.</summary>
    public bool AllowsFullPaths { get; init; }

    /// <summary>The present value of one of the database's properties.</summary>
    public string GetProperty(string name) => getProperty(name);
}
