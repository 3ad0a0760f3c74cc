using Hsql.Engine.Catalogs;
using Hsql.Planner;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>
/// Adds and drops constraints, checking the rows that the table has. A constraint's name is unique in its table's schema.
/// </summary>
internal static class ConstraintDefinitions
{
    public static Table Add(CatalogEditor editor, Table table, ConstraintDefinition definition)
    {
        editor.GetTableOfPart(
            table.QualifiedName, new QualifiedName(definition.Schema, definition.Name ?? "") { Position = definition.Position });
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

    public static void Drop(CatalogEditor editor, Table table, DropConstraint drop)
    {
        if (table.Checks.FirstOrDefault(check => check.Name == drop.Name) is { } check)
        {
            editor.Save(table with { Checks = table.Checks.Remove(check) });
        }
        else if (table.Indexes.FirstOrDefault(index => drop.Name is null ? index.IsPrimaryKey : index.Constraint == drop.Name) is { } index)
        {
            table = DropKey(editor, table, index, drop.Cascade, drop);

            // A later primary key would have this one's id, which is the table's. As in 1.8, an identity goes with its key.
            if (index.IsPrimaryKey)
            {
                new TableRebuild(editor, table).Run(
                    [.. table.Columns.Select((column, position) =>
                        (drop.KeepsIdentity ? column : column with { Identity = null }, position))]);
            }
        }
        else if (!drop.IfExists)
        {
            var what = drop.Name is null ? "primary key." : $"constraint {drop.Name}.{Spelling.Suggest(drop.Name, table.ConstraintNames)}";
            throw drop.Error(SqlError.ConstraintNotFound, $"Table {table.Name} has no {what}");
        }
    }

    /// <summary>Drops an index with its constraint, and with <paramref name="cascade"/> the foreign keys that refer to it.</summary>
    public static Table DropKey(CatalogEditor editor, Table table, TableIndex index, bool cascade, SyntaxNode at)
    {
        // Of two equal keys, which one a foreign key uses may differ after a reopen, so it must not matter.
        var twin = table.Indexes.FirstOrDefault(other => other != index && other.IsUnique && other.Columns.SequenceEqual(index.Columns));
        foreach (var (user, key) in editor.Catalog.ReferencesTo(table).Where(found => found.Key.ParentIndexId == index.Stored.Id).ToList())
        {
            var child = editor.Catalog.FindTable(user.Id)!;
            if (twin is not null)
            {
                editor.Save(child with { ForeignKeys = child.ForeignKeys.Replace(key, key with { ParentIndexId = twin.Stored.Id }) });
            }
            else if (cascade)
            {
                DropForeignKey(editor, child, key);
            }
            else
            {
                throw at.Error(
                    SqlError.TableIsReferenced,
                    $"Foreign key {key.Name} of table {child.Name} refers to {index.Constraint ?? index.Name}. CASCADE drops that too.");
            }
        }

        table = editor.Catalog.FindTable(table.Id)!;
        return index.Role == IndexRole.ForeignKey
            ? DropForeignKey(editor, table, table.ForeignKeys.First(key => key.Name == index.Constraint))
            : editor.DropIndex(table, index);
    }

    /// <summary>Checks the constraints that involve a column whose definition, and perhaps values, have changed.</summary>
    public static void CheckAfterChange(CatalogEditor editor, Table table, int column, bool valuesChanged, SyntaxNode at)
    {
        foreach (var (child, key) in table.ForeignKeys.Select(key => (table, key)).Concat(editor.Catalog.ReferencesTo(table)))
        {
            var parent = editor.Catalog.ParentOf(key);
            var pairs = child.IndexOf(key).Columns.Zip(key.IndexIn(parent).Columns).ToList();
            if (pairs.Exists(pair => (child.Id == table.Id && pair.First == column) || (parent.Id == table.Id && pair.Second == column)))
            {
                pairs.ForEach(pair => CheckColumn(key.OnDelete, key.OnUpdate, child.Columns[pair.First], parent.Columns[pair.Second], at));
                if (valuesChanged)
                {
                    new ExistingRows(editor, child).CheckParents(key);
                }
            }
        }

        foreach (var check in table.Checks.Where(
            check => valuesChanged && StoredSql.MentionsColumn(check.Condition, table.Columns[column].Name)))
        {
            Bind(editor, table, check.Condition);
            new ExistingRows(editor, table).Check(check);
        }
    }

    public static Table DropForeignKey(CatalogEditor editor, Table child, ForeignKey key)
    {
        editor.Lock(editor.Catalog.ParentOf(key));
        return editor.DropIndex(child with { ForeignKeys = child.ForeignKeys.Remove(key) }, child.IndexOf(key));
    }

    private static IEnumerable<string> NamesIn(Catalog catalog, string schema) =>
        catalog.In<Table>(schema).SelectMany(table => table.ConstraintNames);

    private static Table AddKey(CatalogEditor editor, Table table, KeyDefinition key)
    {
        var columns = IndexDefinitions.GetColumns(table, key.Columns, key);
        if (!key.IsPrimary)
        {
            if (table.Indexes.FirstOrDefault(
                index => index.Role == IndexRole.UniqueConstraint && index.Columns.SequenceEqual(columns)) is { } same)
            {
                throw key.Error(SqlError.ConstraintExists, $"The same unique constraint already exists, as {same.Constraint}.");
            }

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
        Bind(editor, table, check.Condition);
        var name = check.Name ?? editor.NewName("CT", editor.NewId(), NamesIn(editor.Catalog, table.Schema));
        var constraint = new CheckConstraint(name, StoredSql.WithoutTableNames(check.Condition));
        table = editor.Save(table with { Checks = table.Checks.Add(constraint) });
        new ExistingRows(editor, table).Check(constraint);
        return table;
    }

    private static void Bind(CatalogEditor editor, Table table, Expression condition) => editor.Bind(_ =>
    {
        var scope = CatalogScope.Of(table, editor.Session, editor.Catalog);
        QueryPlanner.BindRowExpression(condition, scope, table, isCondition: true);
        if (scope.Resolved is [var (sequence, _), ..])
        {
            throw sequence.Error(SqlError.MisplacedExpression, "A CHECK cannot use a sequence.");
        }
    });

    private static Table AddForeignKey(CatalogEditor editor, Table child, ForeignKeyDefinition definition)
    {
        var parent =
            editor.GetTable(definition.Parent with { Schema = definition.Parent.Schema ?? SchemaOfParent(editor, child, definition) });
        if (child.IsTemporary != parent.IsTemporary || (child.PreservesRows && !parent.PreservesRows))
        {
            throw definition.Error(SqlError.MixedTemporaryTables, $"The rows of {child.Name} and {parent.Name} must last equally long.");
        }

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
            SqlError.NoKeyToReference,
                $"Table {parent.Name} has no primary or unique key on ({string.Join(", ", parent.NamesOf(parentColumns))}).");
        foreach (var (column, parentColumn) in columns.Zip(parentColumns))
        {
            CheckColumn(definition.OnDelete, definition.OnUpdate, child.Columns[column], parent.Columns[parentColumn], definition);
        }

        editor.Lock(parent);
        int[] inParentOrder = [.. parentIndex.Columns.Select(column => columns[Array.IndexOf(parentColumns, column)])];
        if (child.ForeignKeys.FirstOrDefault(
            other => other.ParentId == parent.Id && child.IndexOf(other).Columns.SequenceEqual(inParentOrder)
            && other.IndexIn(parent).Columns.SequenceEqual(parentIndex.Columns)) is { } same)
        {
            throw definition.Error(SqlError.ConstraintExists, $"The same foreign key already exists, as {same.Name}.");
        }

        child = AddIndex(editor, child, definition, IndexRole.ForeignKey, editor.NewId(), inParentOrder);
        var key = new ForeignKey(child.Indexes[^1].Constraint!, parent.Id, parentIndex.Stored.Id, definition.OnDelete, definition.OnUpdate);
        child = editor.Save(child with { ForeignKeys = child.ForeignKeys.Add(key) });
        new ExistingRows(editor, child).CheckParents(key);
        return child;
    }

    private static string SchemaOfParent(CatalogEditor editor, Table child, ForeignKeyDefinition definition) =>
        editor.Catalog.FindRelation(child.Schema, definition.Parent.Name) is null ? editor.Schema : child.Schema;

    private static void CheckColumn(ReferentialAction onDelete, ReferentialAction onUpdate, Column column, Column parent, SyntaxNode at)
    {
        // Both indexes must agree on which keys are equal.
        var (type, parentType) = (column.Type, parent.Type);
        if ((type.Kind != parentType.Kind && !(type.Kind.IsInteger() && parentType.Kind.IsInteger()))
            || type.Collation != parentType.Collation)
        {
            throw at.Error(
                SqlError.ColumnTypesMismatch, $"Column {column.Name} is {type}, but refers to {parent.Name}, which is {parentType}.");
        }

        if (column.Computed is not null && (onDelete > ReferentialAction.Cascade || onUpdate >= ReferentialAction.Cascade))
        {
            throw at.Error(SqlError.ColumnTypesMismatch, $"A foreign key's action cannot set the computed column {column.Name}.");
        }

        if (column.Default is null && (onDelete == ReferentialAction.SetDefault || onUpdate == ReferentialAction.SetDefault))
        {
            throw at.Error(SqlError.ColumnTypesMismatch, $"SET DEFAULT needs a DEFAULT for column {column.Name}.");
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
