using Hsql.Engine.Catalogs;
using Hsql.Sql;

namespace Hsql.Engine.SystemTables;

/// <summary>Constraints and their columns. What a foreign key refers to shows only to those who may know of that table.</summary>
internal static class ConstraintTables
{
    public static SystemTable[] All =>
    [
        new("SYSTEM_TABLE_CONSTRAINTS", "The keys and checks of each table",
            $"{ConstraintName} CONSTRAINT_TYPE! {TableName} IS_DEFERRABLE! INITIALLY_DEFERRED!",
            visible => visible.Tables.SelectMany(table => ConstraintsOf(table).Select(object?[] (found) =>
                [null, table.Schema, found.Name, found.Type, null, table.Schema, table.Name, "NO", "NO"]))),
        new("TABLE_CONSTRAINTS", "The keys and checks of each table",
            $"{ConstraintName} {TableName} CONSTRAINT_TYPE! IS_DEFERRABLE! INITIALLY_DEFERRED!",
            visible => visible.Tables.SelectMany(table => ConstraintsOf(table).Select(object?[] (found) =>
                [null, table.Schema, found.Name, null, table.Schema, table.Name, found.Type, "NO", "NO"]))),
        new("KEY_COLUMN_USAGE", "The columns of each primary, unique and foreign key",
            $"{ConstraintName} {TableName} COLUMN_NAME! ORDINAL_POSITION:INTEGER! POSITION_IN_UNIQUE_CONSTRAINT:INTEGER",
            visible => visible.Tables.SelectMany(table => KeysOf(table).SelectMany(key => KeyColumns(table, key)))),
        new("REFERENTIAL_CONSTRAINTS", "The foreign keys, with the keys that they refer to",
            $"""
            {ConstraintName} UNIQUE_CONSTRAINT_CATALOG UNIQUE_CONSTRAINT_SCHEMA UNIQUE_CONSTRAINT_NAME MATCH_OPTION! UPDATE_RULE!
            DELETE_RULE!
            """,
            visible => LinksIn(visible).Select(object?[] (link) =>
            [
                null, link.Child.Schema, link.Key.Name, null, link.Parent?.Schema, link.ParentKeyName, "NONE",
                RuleOf(link.Key.OnUpdate).Name, RuleOf(link.Key.OnDelete).Name,
            ])),
        new("CONSTRAINT_COLUMN_USAGE", "The columns that each constraint reads; for a foreign key, those referred to",
            $"{TableName} COLUMN_NAME! {ConstraintName}",
            UsedColumns),
        new("SYSTEM_CROSSREFERENCE", "Each column of a foreign key, with the column that it refers to",
            """
            PKTABLE_CAT PKTABLE_SCHEM PKTABLE_NAME! PKCOLUMN_NAME! FKTABLE_CAT FKTABLE_SCHEM FKTABLE_NAME! FKCOLUMN_NAME! KEY_SEQ:SMALLINT!
            UPDATE_RULE:SMALLINT! DELETE_RULE:SMALLINT! FK_NAME PK_NAME DEFERRABILITY:SMALLINT!
            """,
            visible => LinksIn(visible).SelectMany(ColumnPairs)),
    ];

    public static string ConstraintName => "CONSTRAINT_CATALOG CONSTRAINT_SCHEMA CONSTRAINT_NAME!";

    public static string TableName => "TABLE_CATALOG TABLE_SCHEMA TABLE_NAME!";

    private static IEnumerable<TableIndex> KeysOf(Table table) => table.Indexes.Where(index => index.Constraint is not null);

    private static IEnumerable<(string Name, string Type)> ConstraintsOf(Table table) => KeysOf(table)
        .Select(key => (Name: key.Constraint!, key.IsPrimaryKey ? "PRIMARY KEY" : key.IsUnique ? "UNIQUE" : "FOREIGN KEY"))
        .Concat(table.Checks.Select(check => (check.Name, "CHECK")))
        .OrderBy(found => found.Name, StringComparer.Ordinal);

    private static IEnumerable<object?[]> KeyColumns(Table table, TableIndex key) =>
        table.NamesOf(key.Columns).Select(object?[] (column, i) =>
            [null, table.Schema, key.Constraint, null, table.Schema, table.Name, column, i + 1, key.IsUnique ? null : i + 1]);

    private static IEnumerable<Link> LinksIn(VisibleCatalog visible) =>
        from child in visible.Tables
        from key in child.ForeignKeys
        let parent = visible.Catalog.ParentOf(key)
        select new Link(child, key, visible.Shows(parent) ? parent : null);

    private static IEnumerable<object?[]> ColumnPairs(Link link)
    {
        const int NotDeferrable = 7;
        var (child, key, parent) = link;
        var columns = child.NamesOf(child.IndexOf(key).Columns);
        return link.ParentColumns.Select(object?[] (target, i) =>
        [
            null, parent!.Schema, parent.Name, target, null, child.Schema, child.Name, columns[i], i + 1, RuleOf(key.OnUpdate).Code,
            RuleOf(key.OnDelete).Code, key.Name, link.ParentKeyName, NotDeferrable,
        ]);
    }

    private static IEnumerable<object?[]> UsedColumns(VisibleCatalog visible)
    {
        static IEnumerable<object?[]> Rows(Table table, IEnumerable<string> columns, string schema, string constraint) =>
            columns.Select(object?[] (column) => [null, table.Schema, table.Name, column, null, schema, constraint]);

        var ofKeys = visible.Tables.SelectMany(table => KeysOf(table).Where(key => key.IsUnique)
            .SelectMany(key => Rows(table, table.NamesOf(key.Columns), table.Schema, key.Constraint!)));
        var ofLinks = LinksIn(visible).SelectMany(link => Rows(link.Parent!, link.ParentColumns, link.Child.Schema, link.Key.Name));
        var ofChecks = CheckTables.PerCheck(
            visible, (table, check) => Rows(table, CheckTables.ColumnsOf(check, table, visible), table.Schema, check.Name));
        return ofKeys.Concat(ofLinks).Concat(ofChecks);
    }

    private static (string Name, int Code) RuleOf(ReferentialAction action) => action switch
    {
        ReferentialAction.Cascade => ("CASCADE", 0),
        ReferentialAction.SetNull => ("SET NULL", 2),
        ReferentialAction.SetDefault => ("SET DEFAULT", 4),
        _ => ("NO ACTION", 3),
    };

    /// <summary>A foreign key. The parent is null where the reader may not know of it.</summary>
    private sealed record Link(Table Child, ForeignKey Key, Table? Parent)
    {
        public string? ParentKeyName => Parent is not null && Key.IndexIn(Parent) is var index ? index.Constraint ?? index.Name : null;

        public SyntaxList<string> ParentColumns => Parent?.NamesOf(Key.IndexIn(Parent).Columns) ?? [];
    }
}
