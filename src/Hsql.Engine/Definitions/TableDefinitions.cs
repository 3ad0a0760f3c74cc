using System.Collections.Immutable;
using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Execution;
using Hsql.Planner;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>CREATE TABLE and DROP TABLE.</summary>
internal static class TableDefinitions
{
    public const int MaxColumns = 4096;

    public static void Create(CatalogEditor editor, CreateTableStatement create)
    {
        var schema = editor.SchemaOf(create.Name);
        if (editor.FindTable(create.Name) is not null)
        {
            if (create.IfNotExists)
            {
                return;
            }

            throw create.Name.Error(SqlError.TableExists, $"Table {create.Name.Name} already exists.");
        }

        var store = create.Store ?? editor.Catalog.Settings.DefaultStore;
        editor.Logged = create with { Store = store };
        var columns = DefineColumns(editor, create);
        var table = editor.Save(new Table(schema, create.Name.Name, store, columns, editor.CreateRows(store, create.Name.Name, columns, create.IsTemporary)));
        foreach (var constraint in ConstraintsOf(create))
        {
            table = ConstraintDefinitions.Add(editor, table, constraint);
        }
    }

    public static void Drop(CatalogEditor editor, DropStatement drop)
    {
        if (drop.IfExists && editor.FindTable(drop.Name) is null)
        {
            return;
        }

        var table = editor.GetTable(drop.Name);
        foreach (var (child, key) in editor.Catalog.ReferencesTo(table).Where(reference => reference.Child != table).ToList())
        {
            if (!drop.Cascade)
            {
                throw drop.Name.Error(
                    SqlError.TableIsReferenced, $"Foreign key {key.Name} of table {child.Name} refers to table {table.Name}. CASCADE drops it too.");
            }

            ConstraintDefinitions.DropForeignKey(editor, editor.Catalog.FindTable(child.Id)!, key);
        }

        // Writers of a parent check this table's rows.
        foreach (var key in table.ForeignKeys)
        {
            editor.Lock(editor.Catalog.ParentOf(key));
        }

        editor.DropRows(table);
        editor.Catalog = editor.Catalog.Without(table);
    }

    private static ImmutableArray<Column> DefineColumns(CatalogEditor editor, CreateTableStatement create)
    {
        var definitions = create.Elements.OfType<ColumnDefinition>().ToList();
        if (definitions.Count is 0 or > MaxColumns)
        {
            throw create.Error(SqlError.LimitExceeded, $"A table has from 1 to {MaxColumns} columns, not {definitions.Count}.");
        }

        HashSet<string> names = [];
        if (definitions.Find(column => !names.Add(column.Name)) is { } repeated)
        {
            throw repeated.Error(SqlError.ColumnExists, $"Column {repeated.Name} is defined twice.");
        }

        if (definitions.Where(column => column.Identity is not null).Skip(1).FirstOrDefault() is { } second)
        {
            throw second.Error(SqlError.SecondPrimaryKey, $"Column {second.Name} would be a second identity column.");
        }

        return [.. definitions.Select(column => DefineColumn(editor, column))];
    }

    private static Column DefineColumn(CatalogEditor editor, ColumnDefinition definition)
    {
        var (name, type) = (definition.Name, definition.Type);
        if (definition.Identity is { } identity)
        {
            if (type.Kind is not (SqlKind.Integer or SqlKind.BigInt))
            {
                throw definition.Error(SqlError.WrongDataType, $"The identity column {name} must be INTEGER or BIGINT, not {type}.");
            }

            if (identity.Increment == 0 || definition.Default is not null)
            {
                throw definition.Error(SqlError.InvalidDefault, $"The identity column {name} can have neither a DEFAULT nor an increment of 0.");
            }
        }

        var column = new Column(name, type)
        {
            IsNullable = !definition.IsNotNull && definition.Identity is null,
            Default = definition.Default,
            Identity = definition.Identity,
        };
        CheckDefault(editor, column);
        return column;
    }

    private static void CheckDefault(CatalogEditor editor, Column column)
    {
        if (column.Default is not { } value || editor.Session.IsLoading)
        {
            return;
        }

        var bound = QueryPlanner.BindRowExpression(value, editor.Scope, table: null, isCondition: false);
        try
        {
            SqlConvert.Assign(new RowEvaluator(bound, editor.ReadLatest()).Evaluate(), column.Type, editor.Catalog.Settings.EnforcesSizes);
        }
        catch (HsqlException failure)
        {
            throw value.Position.Error(SqlError.InvalidDefault, $"The DEFAULT of column {column.Name} does not fit it: {failure.Message}", failure);
        }
    }

    // Keys come first, so that a foreign key may refer to the table itself. An identity column is the primary key unless another is.
    private static IEnumerable<ConstraintDefinition> ConstraintsOf(CreateTableStatement create)
    {
        var constraints = create.Elements
            .SelectMany(element => element is ColumnDefinition column ? column.Constraints : [(ConstraintDefinition)element])
            .ToList();
        if (!constraints.Exists(constraint => constraint is KeyDefinition { IsPrimary: true })
            && create.Elements.OfType<ColumnDefinition>().FirstOrDefault(column => column.Identity is not null) is { } identity)
        {
            constraints.Add(new KeyDefinition(IsPrimary: true, [identity.Name]));
        }

        return constraints.OrderBy(constraint => constraint is KeyDefinition key ? (key.IsPrimary ? 0 : 1) : 2);
    }
}
