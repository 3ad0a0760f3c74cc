using Hsql.Engine.Catalogs;
using static Hsql.Engine.SystemTables.SystemTable;

namespace Hsql.Engine.SystemTables;

/// <summary>Tables, views and system tables, listed together.</summary>
internal static class RelationTables
{
    public static SystemTable[] All =>
    [
        new("SYSTEM_TABLES", "The tables, views and system tables",
            """
            TABLE_CAT TABLE_SCHEM TABLE_NAME! TABLE_TYPE! REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME SELF_REFERENCING_COL_NAME REF_GENERATION
            HSQLDB_TYPE READ_ONLY:BOOLEAN!
            """,
            visible => visible.Relations.OrderBy(TypeOf, StringComparer.Ordinal).Select(object?[] (relation) =>
            [
                null, relation.Schema, relation.Name, TypeOf(relation), relation.Remarks, null, null, null, null, null,
                relation.Store ?? (relation.Definition is null ? "MEMORY" : null), !IsWritable(relation, visible),
            ])),
        new("SYSTEM_TABLETYPES", "The values of SYSTEM_TABLES.TABLE_TYPE",
            "TABLE_TYPE!",
            _ => [["GLOBAL TEMPORARY"], ["SYSTEM TABLE"], ["TABLE"], ["VIEW"]]),
        new("TABLES", "The tables, views and system tables",
            "TABLE_CATALOG TABLE_SCHEMA! TABLE_NAME! TABLE_TYPE! IS_INSERTABLE_INTO! IS_TYPED! COMMIT_ACTION STORE SOURCE REMARKS",
            visible => visible.Relations.Select(object?[] (relation) =>
            [
                null, relation.Schema, relation.Name, TypeOf(relation) is not "TABLE" and var type ? type : "BASE TABLE",
                YesOrNo(IsWritable(relation, visible)), "NO",
                relation.Definition is Table { IsTemporary: true } table ? (table.PreservesRows ? "PRESERVE" : "DELETE") : null,
                relation.Store,
                relation.Definition is Table stored ? stored.Source?.Text ?? stored.External?.Location : null,
                relation.Remarks,
            ])),
    ];

    private static string TypeOf(Relation relation) => relation.Definition switch
    {
        Table { IsTemporary: true } => "GLOBAL TEMPORARY",
        Table => "TABLE",
        View => "VIEW",
        _ => relation.IsHostTable ? "TABLE" : "SYSTEM TABLE",
    };

    private static bool IsWritable(Relation relation, VisibleCatalog visible) =>
        relation.Definition is Table { WhyReadOnly: null } && !visible.Session.Database.IsReadOnly;
}
