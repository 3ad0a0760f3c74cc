using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;

namespace Hsql.Engine.SystemTables;

/// <summary>Schemas and collations.</summary>
internal static class SchemaTables
{
    public static SystemTable[] All =>
    [
        new("SYSTEM_SCHEMAS", "The schemas, and which one sessions start in",
            "TABLE_SCHEM! TABLE_CATALOG IS_DEFAULT:BOOLEAN",
            visible => visible.Schemas.Select(object?[] (schema) => [schema.Name, null, schema.Name == visible.Catalog.DefaultSchema])),
        Schemata("SYSTEM_SCHEMATA"),
        Schemata("SCHEMATA"),
        new("SYSTEM_COLLATIONS", "The names that SET DATABASE COLLATION accepts",
            """
            COLLATION_CATALOG COLLATION_SCHEMA COLLATION_NAME PAD_ATTRIBUTE COLLATION_TYPE COLLATION_DEFINITION COLLATION_DICTIONARY
            CHARACTER_REPERTOIRE_NAME
            """,
            _ => CollationNames.Select(object?[] (name) => [null, Schema.Public, name, "NO PAD", null, null, null, "UNICODE"])),
        new("SYSTEM_USAGE_PRIVILEGES", "The collations and sequences, which everyone may use",
            "GRANTOR! GRANTEE! OBJECT_CATALOG OBJECT_SCHEMA OBJECT_NAME! OBJECT_TYPE! IS_GRANTABLE!",
            visible => CollationNames.Select(name => Usage(Schema.Public, name, "COLLATION"))
                .Concat(visible.Sequences.Select(sequence => Usage(sequence.Schema, sequence.Name, "SEQUENCE")))),
    ];

    private static IEnumerable<string> CollationNames => Collations.Names.Order(StringComparer.Ordinal);

    private static SystemTable Schemata(string name) => new(name, "The schemas and their owners",
        """
        CATALOG_NAME SCHEMA_NAME SCHEMA_OWNER DEFAULT_CHARACTER_SET_CATALOG DEFAULT_CHARACTER_SET_SCHEMA DEFAULT_CHARACTER_SET_NAME
        SQL_PATH
        """,
        visible => visible.Schemas.Select(object?[] (schema) =>
            [null, schema.Name, schema.Owner, null, Schema.Information, "UTF16", null]));

    private static object?[] Usage(string schema, string name, string kind) =>
        [AccessTables.SystemGrantor, Grantee.Public, null, schema, name, kind, "FALSE"];
}
