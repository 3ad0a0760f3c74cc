using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Sessions;
using Hsql.Journaling;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Engine.Persistence;

/// <summary>Finds and reads the databases of other engines.</summary>
internal static class Imports
{
    /// <summary>Null where no importer knows the files.</summary>
    public static IImport? Open(IServiceProvider services, ConnectRequest request, bool readOnly) =>
        request.IsFile && services.GetService<IJournalProvider>() is { } journals
            ? services.GetServices<IImporter>()
                .Select(importer => importer.Open(request, journals.FileSystemOf(request.Name), readOnly || request.IsResource))
                .FirstOrDefault(import => import is not null)
            : null;

    public static bool HasReadOnlyFiles(IImport import) => import.WhyReadOnly is not null
        || DatabaseProperty.ReadOnly.IsOnIn(import.Properties) || DatabaseProperty.FilesReadOnly.IsOnIn(import.Properties);

    public static void Fill(Database database, IImport import, Action<string>? fault, CancellationToken cancellation)
    {
        using var session = new Session(database, Grantee.Dba) { IsLoading = true, IsImporting = true };
        import.ReadInto(session, fault, cancellation);
        database.IgnoresCase = false;
    }

    /// <summary>Reads what it can into a database that is no part of the engine, and changes no file.</summary>
    public static void Inspect(
        IServiceProvider services,
        string name,
        IImport import,
        Action<string> fault,
        Action<DatabaseLoader> use,
        CancellationToken cancellation)
    {
        var database = new Database(name, services, import.Files, DatabaseSettings.From(import.Properties), new Lock())
        {
            HasReadOnlyFiles = true,
        };
        using (database.Stores)
        using (var loader = new DatabaseLoader(database, cancellation))
        {
            Fill(database, import, fault, cancellation);
            use(loader);
        }
    }
}
