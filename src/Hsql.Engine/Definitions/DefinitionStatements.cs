using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>Sends each statement that changes the catalog to its code.</summary>
internal static class DefinitionStatements
{
    public static StatementResult Run(CommandStatement statement, Session session, in StatementView view, Interrupt interrupt)
    {
        var editor = new CatalogEditor(session, view, statement, interrupt);
        Apply(editor, statement.Syntax);
        if (!session.IsLoading && session.Database.Stores.External.Count > 0)
        {
            ExternalDefinitions.Reconcile(editor, view.Catalog);
        }

        editor.Complete();
        return new StatementResult(editor.RowsChanged, null);
    }

    public static void Apply(CatalogEditor editor, Statement statement)
    {
        editor.Logged = statement;
        Action apply = statement switch
        {
            CreateTableStatement create => () => TableDefinitions.Create(editor, create),
            AlterTableStatement alter => () => TableAlterations.Apply(editor, alter),
            SetTableReadOnlyStatement set => () => SourceDefinitions.SetReadOnly(editor, set),
            CreateIndexStatement create => () => IndexDefinitions.Create(editor, create),
            CreateViewStatement create => () => ViewDefinitions.Create(editor, create),
            CreateSequenceStatement create => () => SequenceDefinitions.Create(editor, create),
            AlterSequenceStatement alter => () => SequenceDefinitions.Alter(editor, alter),
            CommentStatement comment => () => CommentDefinitions.Set(editor, comment),
            MoveStatement { Kind: ObjectKind.Table } move => () => ObjectDefinitions.Move<Catalogs.Table>(editor, move),
            MoveStatement move => () => ObjectDefinitions.Move<Catalogs.Sequence>(editor, move),
            CreateTriggerStatement create => () => TriggerDefinitions.Create(editor, create),
            CreateSchemaStatement create => () => SchemaDefinitions.Create(editor, create),
            CreateAliasStatement create => () => SettingDefinitions.CreateAlias(editor, create),
            CreateUserStatement create => () => GranteeDefinitions.CreateUser(editor, create),
            CreateRoleStatement create => () => GranteeDefinitions.CreateRole(editor, create),
            SetPasswordStatement set => () => GranteeDefinitions.SetPassword(editor, set),
            SetInitialSchemaStatement set => () => GranteeDefinitions.SetInitialSchema(editor, set),
            GrantRightsStatement grant => () => Grants.OnTableOrClass(editor, grant),
            GrantSequenceStatement grant => () => Grants.OnSequence(editor, grant),
            GrantRolesStatement grant => () => Grants.OfRoles(editor, grant),
            SetPropertyStatement set => () => SettingDefinitions.SetProperty(editor, set),
            SetStatement set => () => SettingDefinitions.Set(editor, set),
            DropStatement drop => () => Drop(editor, drop),
            RenameStatement rename => () => Rename(editor, rename),
            SetTableIndexStatement => throw statement.Error(SqlError.NotSupported, "SET TABLE INDEX belongs in HSQLDB's own files only."),
            SetTableSourceStatement set => () => SourceDefinitions.Set(editor, set),
            SetTableHeaderStatement set => () => SourceDefinitions.SetHeader(editor, set),
            _ => () => SourceDefinitions.SetConnected(editor, (SetTableConnectedStatement)statement),
        };
        apply();
    }

    private static void Drop(CatalogEditor editor, DropStatement drop)
    {
        Action<CatalogEditor, DropStatement> apply = drop.Kind switch
        {
            ObjectKind.Table => ObjectDefinitions.Drop<Catalogs.Table>,
            ObjectKind.View => ObjectDefinitions.Drop<Catalogs.View>,
            ObjectKind.Sequence => ObjectDefinitions.Drop<Catalogs.Sequence>,
            ObjectKind.Index => IndexDefinitions.Drop,
            ObjectKind.Trigger => TriggerDefinitions.Drop,
            ObjectKind.Schema => SchemaDefinitions.Drop,
            ObjectKind.Alias => SettingDefinitions.DropAlias,
            _ => GranteeDefinitions.Drop,
        };
        apply(editor, drop);
    }

    private static void Rename(CatalogEditor editor, RenameStatement rename)
    {
        Action<CatalogEditor, RenameStatement> apply = rename.Kind switch
        {
            ObjectKind.Table => ObjectDefinitions.Rename<Catalogs.Table>,
            ObjectKind.View => ObjectDefinitions.Rename<Catalogs.View>,
            ObjectKind.Sequence => ObjectDefinitions.Rename<Catalogs.Sequence>,
            ObjectKind.Index => IndexDefinitions.Rename,
            _ => SchemaDefinitions.Rename,
        };
        apply(editor, rename);
    }
}
