using System.Diagnostics.CodeAnalysis;
using Hsql.Ado;

namespace Hsql.Files;

/// <summary>The errors for files that fail or are damaged.</summary>
[Experimental("HSQL001")]
public static class FileFaults
{
    /// <summary>Whether a file call failed. .NET reports a malformed path, and a file past the size limit, as bad arguments.</summary>
    public static bool IsFailure(Exception e) =>
        e is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException or ObjectDisposedException;

    /// <summary>The error for a failed call, whose <paramref name="action"/> is a verb such as "read".</summary>
    public static HsqlException Failed(string action, string path, Exception cause) =>
        SqlError.FileFailure.With($"Cannot {action} '{path}': {cause?.Message}", cause);

    /// <summary>The error for contents that cannot be right.</summary>
    public static HsqlException Damaged(string path, long offset, string reason) =>
        SqlError.DamagedFile.With(FormattableString.Invariant($"The file '{path}' is damaged at offset {offset}: {reason}."));
}
