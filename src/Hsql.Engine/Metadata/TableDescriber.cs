using System.Data;
using Hsql.Engine.Catalogs;
using Hsql.Sql;

namespace Hsql.Engine.Metadata;

internal static class TableDescriber
{
    public static TableInfo Describe(Table table, Catalog catalog) => new(
        table.Schema,
        table.Name,
        table.Store,
        [.. table.Columns.Select(c => new ColumnInfo(c.Name, c.Type, c.IsNullable, c.IsIdentity, c.Default?.ToString()))],
        [.. table.Indexes.Select(index => new IndexInfo(index.Name, table.NamesOf(index.Columns), index.IsUnique, index.IsPrimaryKey))],
        [.. table.ForeignKeys.Select(key => Describe(key, table, catalog.ParentOf(key)))]);

    private static ForeignKeyInfo Describe(ForeignKey key, Table child, Table parent) => new(
        key.Name,
        child.NamesOf(child.IndexOf(key).Columns),
        parent.Schema,
        parent.Name,
        parent.NamesOf(key.IndexIn(parent).Columns),
        ToRule(key.OnDelete),
        ToRule(key.OnUpdate));

    private static Rule ToRule(ReferentialAction action) => action switch
    {
        ReferentialAction.Cascade => Rule.Cascade,
        ReferentialAction.SetNull => Rule.SetNull,
        ReferentialAction.SetDefault => Rule.SetDefault,
        _ => Rule.None,
    };
}
