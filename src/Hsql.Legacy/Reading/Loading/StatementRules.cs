using Hsql.Sql;

namespace Hsql.Legacy.Reading.Loading;

/// <summary>Which stored statements may run: definitions and row changes that compute nothing and stay inside the database.</summary>
internal static class StatementRules
{
    /// <summary>Whether it is tuning, or about a session, and so has no bearing on what the database holds.</summary>
    public static bool IsIgnored(Statement statement) => statement
        is SetStatement { Setting: not (Setting.Schema or Setting.Collation or Setting.IgnoreCase) }
        or ConnectStatement or DisconnectStatement or CommitStatement or RollbackStatement or SavepointStatement
        or ReleaseSavepointStatement or CheckpointStatement or SetTransactionStatement or SetPasswordStatement { User: null };

    /// <summary>Whether it changes nothing in the database, so that leaving it out loses nothing.</summary>
    public static bool IsCommand(Statement statement) =>
        statement is QueryStatement or CallStatement or ExplainStatement or ScriptStatement or BackupStatement or ShutdownStatement;

    public static bool IsAllowed(Statement statement) => statement switch
    {
        CreateTableStatement create => create is { Store: null or "MEMORY" or "CACHED" or "TEXT", Query: null, Source: null }
            && create.Elements.OfType<ColumnDefinition>().All(IsConstant),
        AlterTableStatement alter => alter.Alteration switch
        {
            SetTableType => false,
            AddColumn add => IsConstant(add.Column),
            RedefineColumn redefine => IsConstant(redefine.Column),
            SetColumnDefault set => IsConstant(set.Default),
            _ => true,
        },
        CreateSchemaStatement create => create.Statements.All(IsAllowed),
        InsertStatement insert => insert.Source is null || (IsConstant(insert.Source.Body)
            && insert.Source == new Query(insert.Source.Body)),
        UpdateStatement { From.Count: 0 } update => update.Assignments.All(set => IsConstant(set.Value)) && IsPlain(update.Where),
        DeleteStatement delete => IsPlain(delete.Where),
        CreateIndexStatement { Filter: null } or CreateViewStatement or CreateSequenceStatement or CreateAliasStatement
            or CreateTriggerStatement
            or CreateUserStatement or CreateRoleStatement or DropStatement or RenameStatement or AlterSequenceStatement
            or GrantRightsStatement or GrantRolesStatement or GrantSequenceStatement or SetPasswordStatement or SetInitialSchemaStatement
            or SetTableReadOnlyStatement or SetTableSourceStatement or SetTableHeaderStatement or SetTableConnectedStatement
            or SetPropertyStatement or SetStatement => true,
        _ => false,
    } && statement is not ChangeStatement { Returning.Count: > 0 };

    private static bool IsConstant(ColumnDefinition column) => column is { Computed: null, OnUpdate: null } && IsConstant(column.Default);

    private static bool IsConstant(SyntaxNode? node) => IsPlain(node) && !SqlPrinter.Parts(node).Any(part => part is ColumnExpression);

    // A call without arguments is the present time or the like.
    private static bool IsPlain(SyntaxNode? node) =>
        !SqlPrinter.Parts(node).Any(part => part is SelectBody or Query or FunctionCall { Arguments.Count: > 0 });
}
