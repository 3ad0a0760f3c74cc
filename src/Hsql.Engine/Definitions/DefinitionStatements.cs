using Hsql.Engine.Catalogs;
using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>Sends each statement that changes the catalog to its code.</summary>
internal static class DefinitionStatements
{
    public static StatementResult Run(CommandStatement statement, Session session, in StatementView view, Interrupt interrupt)
    {
        var editor = new CatalogEditor(session, view, statement.Syntax, interrupt);
        Apply(editor, statement.Syntax);
        editor.Complete();
        return new StatementResult(-1, null);
    }

    private static void Apply(CatalogEditor editor, Statement statement)
    {
        switch (statement)
        {
            case CreateTableStatement { Query: null, IsTemporary: false } create:
                TableDefinitions.Create(editor, create);
                break;
            case DropStatement { Kind: ObjectKind.Table } drop:
                TableDefinitions.Drop(editor, drop);
                break;
            case CreateIndexStatement create:
                IndexDefinitions.Create(editor, create);
                break;
            case DropStatement { Kind: ObjectKind.Index } drop:
                IndexDefinitions.Drop(editor, drop);
                break;
            case AlterTableStatement { Alteration: AddConstraint add } alter:
                ConstraintDefinitions.Add(editor, editor.GetTable(alter.Table), add.Constraint);
                break;
            case SetPropertyStatement set:
                SetProperty(editor, DatabaseProperty.Get(set.Name), set.Value);
                break;
            case SetStatement set when PropertyOf(set.Setting) is { } property:
                SetProperty(editor, property, set.Value);
                break;
            default:
                throw statement.Error(SqlError.NotSupported, "This statement is not supported.");
        }
    }

    private static DatabaseProperty? PropertyOf(Setting setting) => setting switch
    {
        Setting.LogSize => DatabaseProperty.LogSize,
        Setting.WriteDelay => DatabaseProperty.WriteDelay,
        Setting.ScriptFormat => DatabaseProperty.ScriptFormat,
        Setting.CheckpointDefrag => DatabaseProperty.DefragLimit,
        _ => null,
    };

    private static void SetProperty(CatalogEditor editor, DatabaseProperty property, LiteralExpression value)
    {
        if (property.IsForOpening)
        {
            throw value.Error(SqlError.AccessDenied, $"The property '{property.Name}' can only be given when the database is opened.");
        }

        editor.Catalog = editor.Catalog with { Settings = editor.Catalog.Settings.With(property, value.Value.ToString()) };
    }
}
