using Hsql.Engine.Catalogs;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>CREATE, ALTER and DROP INDEX. An index's name is unique in its table's schema.</summary>
internal static class IndexDefinitions
{
    public static void Create(CatalogEditor editor, CreateIndexStatement create)
    {
        var table = editor.GetTableOfPart(create.Table, create.Name);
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
            Filter = create.Filter is null ? null : StoredSql.WithoutTableNames(create.Filter),
        });
    }

    public static void Drop(CatalogEditor editor, DropStatement drop)
    {
        if (drop.IfExists && !NamesIn(editor.Catalog, drop.Name.Schema ?? editor.Schema).Contains(drop.Name.Name))
        {
            return;
        }

        var (table, index) = Get(editor, drop.Name);
        ConstraintDefinitions.DropKey(editor, table, index, drop.Cascade, drop);
    }

    public static void Rename(CatalogEditor editor, RenameStatement rename)
    {
        var (table, index) = Get(editor, rename.Name);
        editor.GetTableOfPart(table.QualifiedName, rename.NewName);
        editor.Save(NamesIn(editor.Catalog, table.Schema).Contains(rename.NewName.Name)
            ? throw rename.NewName.Error(SqlError.IndexExists, $"Index {rename.NewName.Name} already exists.")
            : table with { Indexes = table.Indexes.Replace(index, index with { Name = rename.NewName.Name }) });
    }

    public static IEnumerable<string> NamesIn(Catalog catalog, string schema) =>
        catalog.In<Table>(schema).SelectMany(table => table.Indexes).Select(index => index.Name);

    /// <summary>Adds a built index to its table, after checking that a unique one is.</summary>
    public static Table Attach(CatalogEditor editor, Table table, TableIndex index)
    {
        RowExpressions.CheckFilter(editor, table, index);
        table = editor.Save(table with { Indexes = table.Indexes.Add(index) });
        if (index.RefusesDuplicates)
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
            .. names.Select(name =>
                seen.Add(name) ? table.GetColumn(name, at) : throw at.Error(SqlError.ColumnExists, $"Column {name} is named twice.")),
        ];
    }

    private static (Table Table, TableIndex Index) Get(CatalogEditor editor, QualifiedName name)
    {
        var schema = editor.OwnedSchemaOf(name);
        var (table, found) = editor.Catalog.In<Table>(schema)
            .SelectMany(table => table.Indexes.Where(index => index.Name == name.Name).Select(index => (table, index)))
            .FirstOrDefault();
        return found switch
        {
            null => throw name.Error(
                SqlError.IndexNotFound, $"Index {name.Name} does not exist.{Spelling.Suggest(name.Name, NamesIn(editor.Catalog, schema))}"),
            { Constraint: { } constraint } =>
                throw name.Error(SqlError.IndexBacksConstraint, $"Index {name.Name} belongs to constraint {constraint}."),
            _ => (table, found),
        };
    }
}
