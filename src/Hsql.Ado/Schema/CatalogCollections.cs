namespace Hsql.Ado;

/// <summary>The collections that are queries of INFORMATION_SCHEMA. As in other providers, restrictions start with the catalog.</summary>
internal static class CatalogCollections
{
    private const string JdbcTableName = "TABLE_CAT AS TABLE_CATALOG, TABLE_SCHEM AS TABLE_SCHEMA, TABLE_NAME";

    private const string ForeignKeyName =
        "FKTABLE_CAT AS TABLE_CATALOG, FKTABLE_SCHEM AS TABLE_SCHEMA, FKTABLE_NAME AS TABLE_NAME, FK_NAME AS CONSTRAINT_NAME";

    public static SchemaCollection[] All { get; } =
    [
        PerTable("Tables", 2, ["TABLE_TYPE"], [],
            "SELECT TABLE_CATALOG, TABLE_SCHEMA, TABLE_NAME, TABLE_TYPE, STORE FROM INFORMATION_SCHEMA.TABLES"),
        PerTable("Columns", 3, ["COLUMN_NAME"], ["ORDINAL_POSITION"], """
            SELECT TABLE_CATALOG, TABLE_SCHEMA, TABLE_NAME, COLUMN_NAME, ORDINAL_POSITION, COLUMN_DEFAULT, IS_NULLABLE, DATA_TYPE,
                CHARACTER_MAXIMUM_LENGTH, NUMERIC_PRECISION, NUMERIC_SCALE, IS_IDENTITY
            FROM INFORMATION_SCHEMA.COLUMNS
            """),
        PerTable("Views", 2, [], [],
            "SELECT TABLE_CATALOG, TABLE_SCHEMA, TABLE_NAME, VIEW_DEFINITION, CHECK_OPTION, IS_UPDATABLE FROM INFORMATION_SCHEMA.VIEWS"),
        PerTable("Indexes", 2, ["INDEX_NAME"], ["INDEX_NAME"],
            "SELECT TABLE_CATALOG, TABLE_SCHEMA, TABLE_NAME, INDEX_NAME, IS_UNIQUE, IS_PRIMARY_KEY FROM INFORMATION_SCHEMA.INDEXES"),
        PerTable("IndexColumns", 3, ["INDEX_NAME", "COLUMN_NAME"], ["INDEX_NAME", "ORDINAL_POSITION"], $"""
            SELECT {JdbcTableName}, INDEX_NAME, COLUMN_NAME, CAST(ORDINAL_POSITION AS INTEGER) AS ORDINAL_POSITION
            FROM INFORMATION_SCHEMA.SYSTEM_INDEXINFO
            """),
        PerTable("ForeignKeys", 2, ["CONSTRAINT_NAME"], ["CONSTRAINT_NAME"], $"""
            SELECT {ForeignKeyName}, PKTABLE_SCHEM AS REFERENCED_TABLE_SCHEMA, PKTABLE_NAME AS REFERENCED_TABLE_NAME,
                R.DELETE_RULE, R.UPDATE_RULE
            FROM INFORMATION_SCHEMA.SYSTEM_CROSSREFERENCE
            JOIN INFORMATION_SCHEMA.REFERENTIAL_CONSTRAINTS R ON R.CONSTRAINT_SCHEMA = FKTABLE_SCHEM AND R.CONSTRAINT_NAME = FK_NAME
            WHERE KEY_SEQ = 1
            """),
        PerTable("ForeignKeyColumns", 3, ["CONSTRAINT_NAME", "COLUMN_NAME"], ["CONSTRAINT_NAME", "ORDINAL_POSITION"], $"""
            SELECT {ForeignKeyName}, FKCOLUMN_NAME AS COLUMN_NAME, CAST(KEY_SEQ AS INTEGER) AS ORDINAL_POSITION,
                PKCOLUMN_NAME AS REFERENCED_COLUMN_NAME
            FROM INFORMATION_SCHEMA.SYSTEM_CROSSREFERENCE
            """),
        Define("Sequences", 2, ["SEQUENCE_CATALOG", "SEQUENCE_SCHEMA", "SEQUENCE_NAME"], [], """
            SELECT SEQUENCE_CATALOG, SEQUENCE_SCHEMA, SEQUENCE_NAME, DATA_TYPE, INCREMENT, NEXT_VALUE FROM INFORMATION_SCHEMA.SEQUENCES
            """),
    ];

    private static SchemaCollection PerTable(string name, int identifierParts, string[] restrictions, string[] order, string query) =>
        Define(name, identifierParts, ["TABLE_CATALOG", "TABLE_SCHEMA", "TABLE_NAME", .. restrictions], order, query);

    // The first three restrictions are an object's catalog, schema and name.
    private static SchemaCollection Define(string name, int identifierParts, string[] restrictions, string[] order, string query) =>
        new(name, identifierParts, restrictions, source =>
        {
            var conditions = string.Concat(source.Restrictions.Select(restriction => $" AND UPPER({restriction.Column}) = UPPER(?)"));
            var sorting = string.Join(", ", restrictions[1..3].Concat(order));
            return MetadataQuery.Run(
                source.Session,
                $"SELECT * FROM ({query}) Q WHERE {restrictions[1]} <> 'INFORMATION_SCHEMA'{conditions} ORDER BY {sorting}",
                source.Restrictions.Select(restriction => restriction.Value),
                source.Async);
        });
}
