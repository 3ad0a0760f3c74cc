using Hsql.Engine.Catalogs;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>CREATE INDEX and DROP INDEX. An index's name is unique in its table's schema.</summary>
internal static class IndexDefinitions
{
    public static void Create(CatalogEditor editor, CreateIndexStatement create)
    {
        var table = editor.GetTable(create.Table);
        if (create.Name.Schema is { } schema && schema != table.Schema)
        {
            throw create.Name.Error(SqlError.SchemaNotFound, $"Index {create.Name.Name} must be in its table's schema, {table.Schema}.");
        }

        if (NamesIn(editor.Catalog, table.Schema).Contains(create.Name.Name))
        {
            if (create.IfNotExists)
            {
                return;
            }

            throw create.Name.Error(SqlError.IndexExists, $"Index {create.Name.Name} already exists.");
        }

        var stored = editor.CreateIndex(table, editor.NewId(), GetColumns(table, create.Columns.Select(column => column.Name), create));
        Attach(editor, table, new TableIndex(create.Name.Name, create.IsUnique ? IndexRole.UniqueIndex : IndexRole.Plain, stored)
        {
            Descending = [.. Enumerable.Range(0, create.Columns.Count).Where(i => create.Columns[i].IsDescending)],
        });
    }

    public static void Drop(CatalogEditor editor, DropStatement drop)
    {
        var (schema, name) = (drop.Name.Schema ?? editor.Schema, drop.Name.Name);
        if (editor.Catalog.In<Table>(schema).FirstOrDefault(table => table.Indexes.Any(index => index.Name == name)) is not { } table)
        {
            if (drop.IfExists)
            {
                return;
            }

            var suggestion = Spelling.Suggest(name, NamesIn(editor.Catalog, editor.SchemaOf(drop.Name)));
            throw drop.Name.Error(SqlError.IndexNotFound, $"Index {name} does not exist.{suggestion}");
        }

        var index = table.Indexes.First(index => index.Name == name);
        var constraint = index.Constraint
            ?? editor.Catalog.ReferencesTo(table).Select(reference => reference.Key).FirstOrDefault(key => key.ParentIndexId == index.Stored.Id)?.Name;
        if (constraint is not null)
        {
            throw drop.Name.Error(SqlError.IndexBacksConstraint, $"Index {name} cannot be dropped: constraint {constraint} needs it.");
        }

        editor.DropIndex(table, index);
    }

    public static IEnumerable<string> NamesIn(Catalog catalog, string schema) =>
        catalog.In<Table>(schema).SelectMany(table => table.Indexes).Select(index => index.Name);

    /// <summary>Adds a built index to its table, after checking that a unique one is.</summary>
    public static Table Attach(CatalogEditor editor, Table table, TableIndex index)
    {
        table = editor.Save(table with { Indexes = table.Indexes.Add(index) });
        if (index.IsUnique)
        {
            new ExistingRows(editor, table).CheckUnique(index);
        }

        return table;
    }

    public static int[] GetColumns(Table table, IEnumerable<string> names, SyntaxNode at)
    {
        HashSet<string> seen = [];
        return
        [
            .. names.Select(name => seen.Add(name) ? table.GetColumn(name, at) : throw at.Error(SqlError.ColumnExists, $"Column {name} is named twice.")),
        ];
    }
}
