using System.Diagnostics.CodeAnalysis;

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
}
