using Hsql.Ado;
using Hsql.Engine.Persistence;
using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Journaling;
using Hsql.Sql;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Engine.Databases;

/// <summary>Deletes a database. It is opened first, which shows that the files are a database's, are free, and admit the user.</summary>
internal static class DatabaseRemoval
{
    public static bool HasFiles(IServiceProvider services, ConnectRequest request)
    {
        try
        {
            if (DatabaseSlot.JournalsOf(services).Exists(request.Name))
            {
                return true;
            }

            using var import = Imports.Open(services, request, readOnly: true);
            return import is not null;
        }
        catch (HsqlException failure) when (failure.Error == SqlError.DatabaseNotFound)
        {
            return false;
        }
    }

    /// <summary>Refuses what must not be deleted, and drops the tables that it owns in other systems.</summary>
    public static void Prepare(Session session)
    {
        var database = session.Database;
        session.RequireAdmin("deleting a database");
        if (session.IsReadOnly || database.HasReadOnlyFiles)
        {
            throw SqlError.DatabaseReadOnly.With($"The database '{database.Name}' is read-only, so it cannot be deleted.");
        }

        foreach (var table in database.Commits.LatestCatalog.Tables.Where(table => table.External is { IsOwned: true }))
        {
            var drop = new CommandStatement(SqlParser.ParseStatement($"DROP TABLE {table.QualifiedName} CASCADE"), []);
            session.Runner.Run(drop, new Interrupt(), async: false).Completed();
        }

        database.Triggers.Drain();
    }

    /// <summary>Called under the life lock.</summary>
    public static void Run(Database database)
    {
        if (database is { Import: { } import, Files.IsWritable: false })
        {
            import.Erase();
        }

        // The sources of TEXT tables stay, and so must have every commit. Their store then removes its side files.
        database.Shutdown(database.Stores.HasSources ? ShutdownKind.Normal : ShutdownKind.Immediately);
        if (database.FileSystem is not null)
        {
            database.Services.GetRequiredService<IJournalProvider>().Delete(database.Name);
        }
    }
}
