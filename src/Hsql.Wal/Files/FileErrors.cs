using Hsql.Ado;

namespace Hsql.Wal.Files;

internal static class FileErrors
{
    public static HsqlException Missing(string path) =>
        SqlError.DamagedFile.With($"The file '{path}' is missing, and the database cannot be opened without it.");

    public static HsqlException Newer(string path, string version) =>
        SqlError.WrongFileVersion.With($"The file '{path}' has format version {version}, which needs a newer version of Hsql.");

    /// <summary>Adds the file's name to an error that the engine raised while it took the file's contents.</summary>
    public static HsqlException WhileLoading(string path, HsqlException error) =>
        error.Message.Contains(path, StringComparison.Ordinal)
            ? error
            : new(error.Error, $"Cannot load '{path}': {error.Message}", error) { Line = error.Line, Column = error.Column };

    /// <summary>Runs a clean-up whose failure does no harm, and must not hide the error that called for it.</summary>
    public static void BestEffort(Action cleanUp)
    {
        try
        {
            cleanUp();
        }
        catch (HsqlException)
        {
            // The next opening does the same clean-up.
        }
    }
}
