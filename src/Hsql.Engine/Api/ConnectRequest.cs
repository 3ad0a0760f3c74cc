using System.Diagnostics.CodeAnalysis;
using Hsql.Engine.Databases;

namespace Hsql.Engine;

/// <summary>Which database to connect to, and as whom.</summary>
/// <param name="IsFile">Whether it has files, unlike a <c>mem:</c> database.</param>
/// <param name="Name">The full path without an extension, or the name of the resource or memory database.</param>
/// <param name="User">The user's name.</param>
/// <param name="Password">The user's password.</param>
/// <param name="Properties">The guide's connection and database properties, by their lower-case names. The engine validates them.</param>
[Experimental("HSQL001")]
public sealed record ConnectRequest(bool IsFile, string Name, string User, string Password, IReadOnlyDictionary<string, string> Properties)
{
    /// <summary>What starts the name of a database whose files are embedded resources. No full path starts with it.</summary>
    public const string ResourceScheme = "res:";

    /// <summary>
    /// Whether a server makes it for a client. That opens no database, and touches no file outside the database's folder.
    /// </summary>
    public bool IsRemote { get; init; }

    /// <summary>Whether the session can never be that of an administrator whose password is empty.</summary>
    public bool NeedsAdminPassword { get; init; }

    /// <summary>The full paths of files that a remote session cannot use, although they may lie in the database's folder.</summary>
    public IReadOnlyList<string> ProtectedFiles { get; init; } = [];

    /// <summary>Whether a server makes it for itself. It has the files, so it acts as DBA without a login.</summary>
    public bool IsHost { get; init; }

    /// <summary>Whether the database is on a server, whose URL the name is.</summary>
    public bool IsOnServer { get; init; }

    /// <summary>Whether its files are embedded resources.</summary>
    public bool IsResource => IsFile && Name.StartsWith(ResourceScheme, StringComparison.Ordinal);

    /// <summary>Set for a nameless database, which no engine lists, so that it is collected with its last request.</summary>
    internal DatabaseSlot? Slot { get; init; }

    /// <summary>Whether another request to the same engine is for the same database.</summary>
    public bool HasDatabaseOf(ConnectRequest other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return IsFile == other.IsFile && Name == other.Name && Slot == other.Slot;
    }
}
