using Hsql.Engine.Catalogs;
using Hsql.Planner;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>Adds constraints to a table, checking the rows that it has. A constraint's name is unique in its table's schema.</summary>
internal static class ConstraintDefinitions
{
    public static Table Add(CatalogEditor editor, Table table, ConstraintDefinition definition)
    {
        if (definition.Name is { } name && NamesIn(editor.Catalog, table.Schema).Contains(name))
        {
            throw definition.Error(SqlError.ConstraintExists, $"Constraint {name} already exists.");
        }

        return definition switch
        {
            KeyDefinition key => AddKey(editor, table, key),
            CheckDefinition check => AddCheck(editor, table, check),
            _ => AddForeignKey(editor, table, (ForeignKeyDefinition)definition),
        };
    }

    public static Table DropForeignKey(CatalogEditor editor, Table child, ForeignKey key)
    {
        editor.Lock(editor.Catalog.ParentOf(key));
        return editor.DropIndex(child with { ForeignKeys = child.ForeignKeys.Remove(key) }, child.IndexOf(key));
    }

    private static IEnumerable<string> NamesIn(Catalog catalog, string schema) => catalog.In<Table>(schema).SelectMany(table => table.ConstraintNames);

    private static Table AddKey(CatalogEditor editor, Table table, KeyDefinition key)
    {
        var columns = IndexDefinitions.GetColumns(table, key.Columns, key);
        if (!key.IsPrimary)
        {
            return AddIndex(editor, table, key, IndexRole.UniqueConstraint, editor.NewId(), columns);
        }

        if (table.PrimaryKey is { } existing)
        {
            throw key.Error(SqlError.SecondPrimaryKey, $"Table {table.Name} already has a primary key, {existing.Constraint}.");
        }

        foreach (var position in columns.Where(position => table.Columns[position].IsNullable))
        {
            table = editor.Save(table.WithColumn(position, table.Columns[position] with { IsNullable = false }));
            new ExistingRows(editor, table).CheckNotNull(position);
        }

        // It shares the table's id, which is then the same whether a script declares it with the table or adds it later.
        return AddIndex(editor, table, key, IndexRole.PrimaryKey, table.Id, columns);
    }

    private static Table AddCheck(CatalogEditor editor, Table table, CheckDefinition check)
    {
        QueryPlanner.BindRowExpression(check.Condition, CatalogScope.Of(table, editor.Session, editor.Catalog), table, isCondition: true);
        var name = check.Name ?? editor.NewName("CT", editor.NewId(), NamesIn(editor.Catalog, table.Schema));
        var constraint = new CheckConstraint(name, check.Condition);
        table = editor.Save(table with { Checks = table.Checks.Add(constraint) });
        new ExistingRows(editor, table).Check(constraint);
        return table;
    }

    private static Table AddForeignKey(CatalogEditor editor, Table child, ForeignKeyDefinition definition)
    {
        var parent = editor.GetTable(definition.Parent with { Schema = definition.Parent.Schema ?? SchemaOfParent(editor, child, definition) });
        var columns = IndexDefinitions.GetColumns(child, definition.Columns, definition);
        var parentColumns = definition.ParentColumns.Count > 0
            ? IndexDefinitions.GetColumns(parent, definition.ParentColumns, definition)
            : parent.PrimaryKey?.Stored.Columns
                ?? throw definition.Error(SqlError.NoKeyToReference, $"Table {parent.Name} has no primary key to refer to.");
        if (columns.Length != parentColumns.Length)
        {
            throw definition.Error(
                SqlError.ColumnCountMismatch, $"The foreign key has {columns.Length} columns but refers to {parentColumns.Length}.");
        }

        var parentIndex = parent.FindKey(parentColumns) ?? throw definition.Error(
            SqlError.NoKeyToReference, $"Table {parent.Name} has no primary or unique key on ({string.Join(", ", parent.NamesOf(parentColumns))}).");
        foreach (var (column, parentColumn) in columns.Zip(parentColumns))
        {
            CheckColumn(definition, child.Columns[column], parent.Columns[parentColumn]);
        }

        editor.Lock(parent);
        int[] inParentOrder = [.. parentIndex.Columns.Select(column => columns[Array.IndexOf(parentColumns, column)])];
        child = AddIndex(editor, child, definition, IndexRole.ForeignKey, editor.NewId(), inParentOrder);
        var key = new ForeignKey(child.Indexes[^1].Constraint!, parent.Id, parentIndex.Stored.Id, definition.OnDelete, definition.OnUpdate);
        child = editor.Save(child with { ForeignKeys = child.ForeignKeys.Add(key) });
        new ExistingRows(editor, child).CheckParents(key);
        return child;
    }

    private static string SchemaOfParent(CatalogEditor editor, Table child, ForeignKeyDefinition definition) =>
        editor.Catalog.FindRelation(child.Schema, definition.Parent.Name) is null ? editor.Schema : child.Schema;

    private static void CheckColumn(ForeignKeyDefinition definition, Column column, Column parent)
    {
        // Both indexes must agree on which keys are equal.
        var (type, parentType) = (column.Type, parent.Type);
        if ((type.Kind != parentType.Kind && !(type.Kind.IsInteger() && parentType.Kind.IsInteger())) || type.Collation != parentType.Collation)
        {
            throw definition.Error(SqlError.ColumnTypesMismatch, $"Column {column.Name} is {type}, but refers to {parent.Name}, which is {parentType}.");
        }

        if (column.Default is null && (definition.OnDelete == ReferentialAction.SetDefault || definition.OnUpdate == ReferentialAction.SetDefault))
        {
            throw definition.Error(SqlError.ColumnTypesMismatch, $"SET DEFAULT needs a DEFAULT for column {column.Name}.");
        }
    }

    private static Table AddIndex(CatalogEditor editor, Table table, ConstraintDefinition definition, IndexRole role, int id, int[] columns)
    {
        var prefix = role switch { IndexRole.PrimaryKey => "PK", IndexRole.ForeignKey => "FK", _ => "CT" };
        var constraint = definition.Name ?? editor.NewName(prefix, id, NamesIn(editor.Catalog, table.Schema));
        var name = editor.NewName("IDX", id, IndexDefinitions.NamesIn(editor.Catalog, table.Schema));
        return IndexDefinitions.Attach(editor, table, new TableIndex(name, role, editor.CreateIndex(table, id, columns), constraint));
    }
}
