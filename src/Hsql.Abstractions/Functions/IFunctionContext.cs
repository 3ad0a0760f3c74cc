using System.Diagnostics.CodeAnalysis;
using Hsql.Files;

namespace Hsql.Functions;

/// <summary>What a function may know of the statement that calls it.</summary>
[Experimental("HSQL001")]
public interface IFunctionContext
{
    /// <summary>The session's user.</summary>
    string User { get; }

    /// <summary>The database's name or path.</summary>
    string Database { get; }

    /// <summary>The last value that the session inserted into an identity column.</summary>
    long LastIdentity { get; }

    /// <summary>The local time, which stands still during a statement.</summary>
    DateTimeOffset Now { get; }

    /// <summary>Whether the session's user is on another machine, and so must not see the host's files.</summary>
    bool IsRemote { get; }

    /// <summary>Where a file that SQL names is. One that the session may not use is refused.</summary>
    (IFileSystem Files, string Path) ResolveFile(string name);

    /// <summary>Throws once the statement is cancelled or out of time. A long loop calls it every thousand rows or so.</summary>
    void ThrowIfInterrupted();
}
