using Hsql.Ado;

namespace Hsql.Storage.Cached.Pages;

internal static class FileErrors
{
    /// <summary>Whether a file call failed. .NET reports a file past the size limit as a bad argument.</summary>
    public static bool IsFailure(Exception e) =>
        e is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException or ObjectDisposedException;

    public static HsqlException Failed(string action, string path, Exception cause) =>
        SqlError.FileFailure.With($"Cannot {action} '{path}': {cause.Message}", cause);

    public static HsqlException Damaged(string path, long offset, string reason) =>
        SqlError.DamagedFile.With(FormattableString.Invariant($"The file '{path}' is damaged at offset {offset}: {reason}."));
}
