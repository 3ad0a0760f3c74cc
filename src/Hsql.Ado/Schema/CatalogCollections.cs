using System.Data;
using Hsql.Engine.Metadata;

namespace Hsql.Ado;

/// <summary>The collections that describe tables. As in other providers, restrictions start with catalog, schema and table.</summary>
internal static class CatalogCollections
{
    public static SchemaCollection[] All { get; } =
    [
        PerTable<TableInfo>("Tables", 2, ["TABLE_TYPE"], table => [table],
        [
            new("TABLE_TYPE", typeof(string), _ => "BASE TABLE"),
            new("STORE", typeof(string), table => table.Store),
        ]),
        PerTable<(int Index, ColumnInfo Column)>("Columns", 3, ["COLUMN_NAME"], table => table.Columns.Index(),
        [
            new("COLUMN_NAME", typeof(string), item => item.Column.Name),
            new("ORDINAL_POSITION", typeof(int), item => item.Index + 1),
            new("COLUMN_DEFAULT", typeof(string), item => item.Column.Default),
            new("IS_NULLABLE", typeof(string), item => item.Column.IsNullable ? "YES" : "NO"),
            new("DATA_TYPE", typeof(string), item => item.Column.Type.Name),
            new("CHARACTER_MAXIMUM_LENGTH", typeof(int), item => TypeSizes.Length(item.Column.Type)),
            new("NUMERIC_PRECISION", typeof(int), item => TypeSizes.Precision(item.Column.Type)),
            new("NUMERIC_SCALE", typeof(int), item => TypeSizes.Scale(item.Column.Type)),
            new("IS_IDENTITY", typeof(string), item => item.Column.IsIdentity ? "YES" : "NO"),
        ]),
        PerTable<IndexInfo>("Indexes", 2, ["INDEX_NAME"], table => table.Indexes,
        [
            new("INDEX_NAME", typeof(string), index => index.Name),
            new("IS_UNIQUE", typeof(bool), index => index.IsUnique),
            new("IS_PRIMARY_KEY", typeof(bool), index => index.IsPrimaryKey),
        ]),
        PerTable<(IndexInfo Index, int Position)>("IndexColumns", 3, ["INDEX_NAME", "COLUMN_NAME"],
            table => table.Indexes.SelectMany(index => index.Columns.Select((_, position) => (index, position))),
        [
            new("INDEX_NAME", typeof(string), item => item.Index.Name),
            new("COLUMN_NAME", typeof(string), item => item.Index.Columns[item.Position]),
            new("ORDINAL_POSITION", typeof(int), item => item.Position + 1),
        ]),
        PerTable<ForeignKeyInfo>("ForeignKeys", 2, ["CONSTRAINT_NAME"], table => table.ForeignKeys,
        [
            new("CONSTRAINT_NAME", typeof(string), key => key.Name),
            new("REFERENCED_TABLE_SCHEMA", typeof(string), key => key.ParentSchema),
            new("REFERENCED_TABLE_NAME", typeof(string), key => key.ParentTable),
            new("DELETE_RULE", typeof(string), key => ToSql(key.OnDelete)),
            new("UPDATE_RULE", typeof(string), key => ToSql(key.OnUpdate)),
        ]),
        PerTable<(ForeignKeyInfo Key, int Position)>("ForeignKeyColumns", 3, ["CONSTRAINT_NAME", "COLUMN_NAME"],
            table => table.ForeignKeys.SelectMany(key => key.Columns.Select((_, position) => (key, position))),
        [
            new("CONSTRAINT_NAME", typeof(string), item => item.Key.Name),
            new("COLUMN_NAME", typeof(string), item => item.Key.Columns[item.Position]),
            new("ORDINAL_POSITION", typeof(int), item => item.Position + 1),
            new("REFERENCED_COLUMN_NAME", typeof(string), item => item.Key.ParentColumns[item.Position]),
        ]),
    ];

    private static SchemaCollection PerTable<TItem>(
        string name, int identifierParts, string[] restrictions, Func<TableInfo, IEnumerable<TItem>> items, SchemaField<TItem>[] fields)
    {
        SchemaField<(TableInfo Table, TItem Item)>[] tableFields =
        [
            new("TABLE_CATALOG", typeof(string), _ => null),
            new("TABLE_SCHEMA", typeof(string), row => row.Table.Schema),
            new("TABLE_NAME", typeof(string), row => row.Table.Name),
        ];
        SchemaField<(TableInfo Table, TItem Item)>[] allFields =
        [
            .. tableFields,
            .. fields.Select(field => new SchemaField<(TableInfo, TItem Item)>(field.Name, field.Type, row => field.Value(row.Item))),
        ];
        return new(name, identifierParts, [.. tableFields.Select(field => field.Name), .. restrictions], source => allFields.ToTable(
            source.Session.GetTables()
                .OrderBy(table => table.Schema, StringComparer.Ordinal)
                .ThenBy(table => table.Name, StringComparer.Ordinal)
                .SelectMany(items, (table, item) => (table, item))));
    }

    private static string ToSql(Rule rule) => rule switch
    {
        Rule.Cascade => "CASCADE",
        Rule.SetNull => "SET NULL",
        Rule.SetDefault => "SET DEFAULT",
        _ => "NO ACTION",
    };
}
