using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Storage;

/// <summary>A table, view or sequence, and whether its schema belongs to the user or to one of the user's roles.</summary>
internal sealed record SchemaContent(string Kind, string Schema, string Name, bool IsOwn)
{
    public const string Table = "TABLE";

    // Being an administrator gives rights on the schemas of other users, but does not make them one's own.
    private const string Query = """
        WITH RECURSIVE identities(name) AS (
            VALUES (CAST(CURRENT_USER AS VARCHAR)), ('PUBLIC')
            UNION SELECT role_name FROM information_schema.system_role_authorization_descriptors JOIN identities ON grantee = name)
        SELECT kind, owner_schema, content, schema_owner IN (SELECT name FROM identities)
        FROM (
            SELECT CASE table_type WHEN 'VIEW' THEN 'VIEW' ELSE 'TABLE' END AS kind, table_schema AS owner_schema, table_name AS content
            FROM information_schema.tables WHERE table_schema <> 'INFORMATION_SCHEMA' AND store IS DISTINCT FROM 'HOST'
            UNION ALL SELECT 'SEQUENCE', sequence_schema, sequence_name FROM information_schema.sequences) AS contents
        JOIN information_schema.schemata ON schema_name = owner_schema
        ORDER BY CASE kind WHEN 'VIEW' THEN 1 WHEN 'TABLE' THEN 2 ELSE 3 END
        """;

    /// <summary>All that the user can see, in an order in which they can be dropped. The connection is open.</summary>
    public static async ValueTask<List<SchemaContent>> List(IRelationalConnection connection, bool async, CancellationToken cancellation)
    {
        using var command = connection.CreateCommand(Query);
        using var rows = async ? await command.ExecuteReaderAsync(cancellation).ConfigureAwait(false) : command.ExecuteReader();
        List<SchemaContent> contents = [];
        while (async ? await rows.ReadAsync(cancellation).ConfigureAwait(false) : rows.Read())
        {
            contents.Add(new(rows.GetString(0), rows.GetString(1), rows.GetString(2), rows.GetBoolean(3)));
        }

        return contents;
    }

    public string ToDrop() => $"DROP {Kind} IF EXISTS {SqlText.Delimit(Schema)}.{SqlText.Delimit(Name)} CASCADE;";
}
