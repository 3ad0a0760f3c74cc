using System.Text;
using Hsql.Engine.Sessions;

namespace Hsql.Engine.Persistence;

/// <summary>SCRIPT 'file': the session's view of the database, definitions and rows, as SQL in UTF-8.</summary>
internal static class ScriptExport
{
    public static void Write(Session session, string path)
    {
        if (path.Length == 0 || path.Contains('\0', StringComparison.Ordinal) || Path.Exists(path = session.ResolveFile(path)))
        {
            throw SqlError.FileFailure.With($"SCRIPT cannot write '{path}': it needs the name of a file that does not exist yet.");
        }

        var view = session.Transactions.StartStatement();
        try
        {
            using var script = new DatabaseScript(session.Database, view.Catalog, view.Snapshot);
            using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
            try
            {
                using var writer = new StreamWriter(file, new UTF8Encoding(false), leaveOpen: true);
                script.WriteSql(writer, ScriptOutline.ForExport(view.Catalog), keepIds: false);
                writer.Flush();
                file.Flush(flushToDisk: true);
            }
            catch
            {
                // Half a script would pass for a whole one.
                File.Delete(path);
                throw;
            }
        }
        finally
        {
            session.Transactions.Release(view.Pin);
        }
    }
}
