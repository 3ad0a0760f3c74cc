using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Planner.Plans;
using Hsql.Sql;
using Hsql.Storage;

namespace Hsql.Engine.Definitions;

/// <summary>CREATE TABLE and SELECT INTO.</summary>
internal static class TableDefinitions
{
    public static void Create(CatalogEditor editor, CreateTableStatement written)
    {
        if (editor.Claim<Table>(written.Name, written.IfNotExists) is not { } schema)
        {
            return;
        }

        var store = written.IsTemporary ? StoreSet.Memory : written.Store ?? editor.Catalog.Settings.DefaultStore;
        var external = editor.Session.Database.Stores.Get(store) as IExternalStore;
        if (written.Source is not null)
        {
            editor.Rights.RequireAdmin(written);
        }

        var declared = written is { Elements.Count: 0, Source: { } location } && external is not null
            ? ExternalDefinitions.Describe(editor, external, location)
            : written.Elements;
        var elements = written.Query is { } query
            ? ColumnsOf(editor, query)
            : declared.Select(element => element is ColumnDefinition column ? ColumnDefinitions.Resolve(editor, column) : element);
        var create = written with
        {
            Store = written.IsTemporary ? null : store,
            Elements = [.. elements],
            Query = null,
            Source = external is null ? null : written.Source ?? external.Locate(schema, written.Name.Name),
            OwnsSource = external is not null && (written.OwnsSource || written.Source is null),
        };
        editor.Logged = create;
        Column[] columns = [.. create.Elements.OfType<ColumnDefinition>().Select(column => ColumnDefinitions.Define(editor, column))];
        ColumnDefinitions.Check(columns, create);
        var rows = editor.CreateRows(store, editor.NewId(), schema, create.Name.Name, columns, create.IsTemporary);
        var table = editor.Save(new Table(schema, create.Name.Name, store, [.. columns], rows) { PreservesRows = create.PreservesRows });
        RowExpressions.CheckColumns(editor, table, create);
        table = AddConstraints(editor, table, create.Elements);
        if (external is not null)
        {
            table = editor.Save(ExternalDefinitions.Open(external, table, create.Source!, create.OwnsSource));
            if (written.Source is null)
            {
                ExternalDefinitions.Create(editor, table, table.PrimaryKey?.Columns ?? []);
            }
            else
            {
                ExternalDefinitions.Verify(editor, table.External!);
            }
        }
        else if (written.Source is not null)
        {
            editor.Follow(new SetTableSourceStatement(table.QualifiedName, written.Source));
        }
        else if (rows.Store is ISourceTable && (written.Query is not null || written.Store is null))
        {
            // Only a table that was declared as TEXT waits to be given a file.
            SourceDefinitions.AddOwnSource(editor, table, mayNumber: written.Store is null);
        }

        if (written.Query is not null)
        {
            editor.RunChange(new InsertStatement(table.QualifiedName, [], written.Query));
        }
    }

    /// <summary>
    /// Keys come first, so that a foreign key may refer to the table itself.
    /// An identity is the primary key unless another is, or it is WITHOUT KEY.
    /// </summary>
    public static Table AddConstraints(CatalogEditor editor, Table table, SyntaxList<TableElement> elements)
    {
        var constraints = elements.SelectMany(
            element => element is ColumnDefinition column ? column.Constraints : [(ConstraintDefinition)element]).ToList();
        if (table.PrimaryKey is null && !constraints.Exists(constraint => constraint is KeyDefinition { IsPrimary: true })
            && elements.OfType<ColumnDefinition>().FirstOrDefault(column => column.Identity is { IsWithoutKey: false }) is { } identity)
        {
            constraints.Add(new KeyDefinition(IsPrimary: true, [identity.Name]));
        }

        return constraints
            .OrderBy(constraint => constraint is KeyDefinition key ? (key.IsPrimary ? 0 : 1) : 2)
            .Aggregate(table, (changed, constraint) => ConstraintDefinitions.Add(editor, changed, constraint));
    }

    private static IEnumerable<TableElement> ColumnsOf(CatalogEditor editor, Query query) =>
        ((QueryPlan)editor.Statement.Plan(new QueryStatement(query), editor.Scope)).Columns.Select((column, i) => column.Name.Length > 0
            ? new ColumnDefinition(column.Name, Declarable(column))
            : throw query.Error(SqlError.LabelRequired, $"Column {i + 1} of the query needs a name: give it one with AS."));

    // A size holds only for values that come straight from a column.
    private static SqlType Declarable(OutputColumn column) => column switch
    {
        { BaseColumn: { } source } => source.Type,
        { Type.Kind: SqlKind.Null } => SqlType.VarChar,
        { Type: { Kind: SqlKind.Decimal, Size: not null } type } => type,
        _ => SqlType.Of(column.Type.Kind),
    };
}
