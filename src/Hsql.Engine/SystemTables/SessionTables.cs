using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Sessions;
using Hsql.Engine.Tables;
using Hsql.Storage;

namespace Hsql.Engine.SystemTables;

/// <summary>Sessions and settings.</summary>
internal static class SessionTables
{
    public static SystemTable[] All =>
    [
        new("SYSTEM_SESSIONS", "The open sessions: all for an administrator, and otherwise the reader's own",
            """
            SESSION_ID:INTEGER! CONNECTED:TIMESTAMP! USER_NAME! IS_ADMIN:BOOLEAN! AUTOCOMMIT:BOOLEAN! READONLY:BOOLEAN! MAXROWS:INTEGER!
            LAST_IDENTITY:BIGINT TRANSACTION_SIZE:INTEGER! SCHEMA!
            """,
            visible => visible.Session.Database.Sessions.Values
                .Where(session => visible.Rights.IsAdmin || session == visible.Session)
                .OrderBy(session => session.Id)
                .Select(object?[] (session) =>
                [
                    session.Id & int.MaxValue, session.ConnectedAtUtc, session.User, new Rights(visible.Catalog, session.User).IsAdmin,
                    session.Transactions.CommitsEachStatement, session.IsReadOnly, session.MaxRows, session.LastIdentity,
                    CountChanges(session), session.Schema,
                ])),
        new("SYSTEM_SESSIONINFO", "The state of the reader's session",
            "KEY! VALUE!",
            visible => StateOf(visible.Session)),
        new("SYSTEM_PROPERTIES", "The database's properties and settings",
            "PROPERTY_SCOPE! PROPERTY_NAMESPACE! PROPERTY_NAME! PROPERTY_VALUE PROPERTY_CLASS!",
            visible => PropertiesOf(visible).OrderBy(property => property.Name, StringComparer.Ordinal).Select(object?[] (property) =>
                ["SESSION", "database.properties", property.Name, property.Value, ClassOf(property.Value)])),
        new("SYSTEM_CACHEINFO", "The page cache and the file of CACHED tables, for an administrator",
            """
            CACHE_FILE! MAX_CACHE_COUNT:INTEGER! MAX_CACHE_BYTES:BIGINT! CACHE_SIZE:INTEGER! CACHE_BYTES:BIGINT! FILE_FREE_BYTES:INTEGER!
            FILE_FREE_COUNT:INTEGER! FILE_FREE_POS:BIGINT!
            """,
            visible => visible.Rights.IsAdmin ? visible.Session.Database.Stores.Durable.Where(store => store.Usage is not null)
                .Select(CacheOf) : []),
    ];

    private static object?[] CacheOf(IDurableStore store)
    {
        var (file, pageSize, filePages, cached, capacity) = store.Usage!.Value;
        var free = store.FreeBytes;
        return
        [
            file, capacity, (long)capacity * pageSize, cached, (long)cached * pageSize, int.CreateSaturating(free),
            int.CreateSaturating(free / pageSize), filePages * pageSize,
        ];
    }

    // The other session may be running, so this is only a glimpse.
    private static int CountChanges(Session session)
    {
        long count = 0;
        for (var change = session.Transactions.Current?.First; change is not null; change = change.Next)
        {
            count += change is InsertRun run ? run.Count : 1;
        }

        return int.CreateSaturating(count);
    }

    private static object?[][] StateOf(Session session) =>
    [
        ["SESSION_ID", session.Id],
        ["AUTOCOMMIT", session.Transactions.CommitsEachStatement ? "TRUE" : "FALSE"],
        ["USER", session.User],
        ["SESSION_READONLY", session.IsReadOnly ? "TRUE" : "FALSE"],
        ["DATABASE_READONLY", session.Database.IsReadOnly ? "TRUE" : "FALSE"],
        ["MAXROWS", session.MaxRows],
        ["DATABASE", session.DatabaseName],
        ["IDENTITY", session.LastIdentity],
        ["SCHEMA", session.Schema],
    ];

    private static IEnumerable<(string Name, string Value)> PropertiesOf(VisibleCatalog visible)
    {
        var settings = visible.Catalog.Settings;
        return
        [
            .. DatabaseProperty.All.Where(property => !property.IsForOpening).Select(property => (property.Name, settings.Get(property))),
            .. visible.Catalog.Collation.Name is { } collation ? [("COLLATION", collation)] : Array.Empty<(string, string)>(),
            ("IGNORECASE", visible.Session.Database.IgnoresCase ? "true" : "false"),
            ("REFERENTIAL_INTEGRITY", visible.Session.ChecksReferences ? "true" : "false"),
            ("SCRIPTFORMAT", settings.Get(DatabaseProperty.ScriptFormat).ToUpperInvariant()),
            ("WRITE_DELAY", settings.Get(DatabaseProperty.WriteDelay)),
        ];
    }

    private static string ClassOf(string value) =>
        value is "true" or "false" ? "boolean" : value.Length > 0 && value.All(char.IsAsciiDigit) ? "int" : "java.lang.String";
}
