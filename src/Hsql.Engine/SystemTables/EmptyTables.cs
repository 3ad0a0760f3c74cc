namespace Hsql.Engine.SystemTables;

/// <summary>Tables that clients of 1.8 ask for, about kinds of object that Hsql does not have.</summary>
internal static class EmptyTables
{
    public static SystemTable[] All =>
    [
        Empty("SYSTEM_CATALOGS", "catalogs", "TABLE_CAT!"),
        Empty("SYSTEM_SUPERTABLES", "tables that inherit", "TABLE_CAT TABLE_SCHEM TABLE_NAME! SUPERTABLE_NAME!"),
        Empty("SYSTEM_SUPERTYPES", "types that inherit", "TYPE_CAT TYPE_SCHEM TYPE_NAME! SUPERTYPE_CAT SUPERTYPE_SCHEM SUPERTYPE_NAME!"),
        Empty("SYSTEM_UDTS", "user-defined types", "TYPE_CAT TYPE_SCHEM TYPE_NAME! CLASS_NAME! DATA_TYPE! REMARKS BASE_TYPE:SMALLINT"),
        Empty("SYSTEM_UDTATTRIBUTES", "user-defined types", """
            TYPE_CAT TYPE_SCHEM TYPE_NAME! ATTR_NAME! DATA_TYPE:SMALLINT! ATTR_TYPE_NAME! ATTR_SIZE:INTEGER DECIMAL_DIGITS:INTEGER
            NUM_PREC_RADIX:INTEGER NULLABLE:INTEGER REMARKS ATTR_DEF SQL_DATA_TYPE:INTEGER SQL_DATETIME_SUB:INTEGER
            CHAR_OCTET_LENGTH:INTEGER ORDINAL_POSITION:INTEGER! IS_NULLABLE! SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE
            SOURCE_DATA_TYPE:SMALLINT
            """),
        Empty("SYSTEM_VERSIONCOLUMNS", "columns that change by themselves", """
            SCOPE:INTEGER COLUMN_NAME! DATA_TYPE:SMALLINT! TYPE_NAME! COLUMN_SIZE:SMALLINT BUFFER_LENGTH:INTEGER DECIMAL_DIGITS:SMALLINT
            PSEUDO_COLUMN:SMALLINT! TABLE_CAT TABLE_SCHEM TABLE_NAME!
            """),
    ];

    private static SystemTable Empty(string name, string subject, string columns) =>
        new(name, $"Empty, because there are no {subject}", columns, _ => []);
}
