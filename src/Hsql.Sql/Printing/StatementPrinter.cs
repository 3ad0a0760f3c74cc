namespace Hsql.Sql.Printing;

/// <summary>Prints statements.</summary>
internal static class StatementPrinter
{
    private static readonly TableActions[] SingleRights =
        [TableActions.Select, TableActions.Insert, TableActions.Update, TableActions.Delete];

    public static SqlWriter Statement(this SqlWriter sql, Statement statement) => statement switch
    {
        QueryStatement s => sql.Node(s.Query),
        CallStatement s => sql.Node("CALL ", s.Expression),
        ExplainStatement s => sql.Sql(s.Analyzes ? "EXPLAIN ANALYZE" : "EXPLAIN PLAN FOR").Clause("", s.Statement),
        ChangeStatement s => sql.Change(s).Clause("RETURNING", s.Returning),
        TruncateStatement s => sql.Node("TRUNCATE TABLE ", s.Table).If(s.RestartIdentity, " RESTART IDENTITY"),
        _ => sql.Definition(statement) ?? sql.Access(statement) ?? sql.Control(statement) ?? throw SqlWriter.Unknown(statement),
    };

    public static SqlWriter? StatementPart(this SqlWriter sql, SyntaxNode node) => node switch
    {
        Assignment n => sql.Node(n.Column).Node(" = ", n.Value),
        MergeUpdate n => sql.Sql("WHEN MATCHED").Node(" AND ", n.Condition).List(" THEN UPDATE SET ", n.Assignments),
        MergeDelete n => sql.Sql("WHEN MATCHED").Node(" AND ", n.Condition).Sql(" THEN DELETE"),
        MergeInsert n => sql.Sql("WHEN NOT MATCHED").Node(" AND ", n.Condition).Sql(" THEN INSERT").Columns(n.Columns)
            .List(" VALUES (", n.Values).Sql(n.Values.Count == 0 ? " DEFAULT VALUES" : ")"),
        Password n => n.IsDigest ? sql.Sql("DIGEST ").String(n.Text) : sql.Quoted(n.Text),
        TransactionMode n => (n.Isolation is { } level ? sql.Sql("ISOLATION LEVEL ").Words(level).If(n.IsReadOnly is not null, ", ") : sql)
            .If(n.IsReadOnly == true, "READ ONLY")
            .If(n.IsReadOnly == false, "READ WRITE"),
        _ => null,
    };

    private static SqlWriter Change(this SqlWriter sql, ChangeStatement change) => change switch
    {
        InsertStatement s =>
            sql.Node("INSERT INTO ", s.Table).Columns(s.Columns).Clause("", s.Source).If(s.Source is null, " DEFAULT VALUES"),
        UpdateStatement s => sql.Node("UPDATE ", s.Table).Name(" AS ", s.Alias).Clause("SET", s.Assignments)
            .Clause("FROM", s.From).Clause("WHERE ", s.Where),
        DeleteStatement s => sql.Node("DELETE FROM ", s.Table).Name(" AS ", s.Alias).Clause("WHERE ", s.Where),
        MergeStatement s => sql.Node("MERGE INTO ", s.Table).Name(" AS ", s.Alias).Clause("USING ", s.Source).Node(" ON ", s.On)
            .Join(s.Clauses, "", clause => sql.Clause("", clause)),
        _ => throw SqlWriter.Unknown(change),
    };

    private static SqlWriter? Definition(this SqlWriter sql, Statement statement) => statement switch
    {
        CreateTableStatement s => sql.CreateTable(s),
        CreateIndexStatement s => sql.Create(s.IsUnique ? "UNIQUE INDEX" : "INDEX", s.IfNotExists).Node(s.Name).Node(" ON ", s.Table)
            .List(" (", s.Columns).Sql(")").Node(" WHERE ", s.Filter),
        CreateViewStatement s => sql.Create("VIEW", s.IfNotExists).Node(s.Name).Columns(s.Columns).Sql(" AS").Clause("", s.Query),
        CreateSequenceStatement s => sql.Create("SEQUENCE", s.IfNotExists).Node(s.Name).Sql($" AS {s.Type} ").Counter(s.Start, s.Increment)
            .Option("MINVALUE", s.MinValue == long.MinValue ? null : s.MinValue)
            .Option("MAXVALUE", s.MaxValue == long.MaxValue ? null : s.MaxValue)
            .If(!s.Cycles, " NO CYCLE"),
        CommentStatement s => sql.Node(s.Column is null ? "COMMENT ON TABLE " : "COMMENT ON COLUMN ", s.Table).Name(".", s.Column)
            .Sql(" IS ").Sql(s.Text is null ? "NULL" : SqlPrinter.Quote(s.Text, '\'')),
        CreateSchemaStatement s => sql.Create("SCHEMA", s.IfNotExists).Name(s.Name).Name(" AUTHORIZATION ", s.Owner)
            .Join(s.Statements, "", inner => sql.Clause("", inner)),
        CreateAliasStatement s => sql.Create("ALIAS", s.IfNotExists).Name(s.Name).Sql(" FOR ").Quoted(s.Target),
        CreateTriggerStatement s => sql.Trigger(s),
        AlterTableStatement s => sql.Node("ALTER TABLE ", s.Table).Node(" ", s.Alteration),
        RenameStatement s => sql.Sql("ALTER ").Words(s.Kind).Node(" ", s.Name).Node(" RENAME TO ", s.NewName),
        AlterSequenceStatement s => sql.Node("ALTER SEQUENCE ", s.Name).Option("RESTART WITH", s.Restart)
            .Option("INCREMENT BY", s.Increment)
            .Option("MINVALUE", s.MinValue).Option("MAXVALUE", s.MaxValue)
            .If(s.Cycles == true, " CYCLE").If(s.Cycles == false, " NO CYCLE"),
        MoveStatement s =>
            sql.Sql("ALTER ").Words(s.Kind).Node(" ", s.Name).Sql(" SET SCHEMA").Name(" ", s.Schema).If(s.Schema is null, " DEFAULT"),
        DropStatement s => sql.Sql("DROP ").Words(s.Kind).Node(" ", s.Name).DropOptions(s.IfExists, s.Cascade),
        SetTableReadOnlyStatement s => sql.Node("SET TABLE ", s.Table).Sql(s.IsReadOnly ? " READONLY TRUE" : " READONLY FALSE"),
        SetTableIndexStatement s => sql.Node("SET TABLE ", s.Table).Sql(" INDEX ").String(s.Roots),
        SetTableSourceStatement s => sql.Node("SET TABLE ", s.Table).Sql(" SOURCE ").Quoted(s.Source).If(s.IsDescending, " DESC"),
        SetTableHeaderStatement s => sql.Node("SET TABLE ", s.Table).Sql(" SOURCE HEADER ").Quoted(s.Header),
        SetTableConnectedStatement s => sql.Node("SET TABLE ", s.Table).Sql(s.IsConnected ? " SOURCE ON" : " SOURCE OFF"),
        _ => null,
    };

    private static SqlWriter? Access(this SqlWriter sql, Statement statement) => statement switch
    {
        CreateUserStatement s => sql.Create("USER", s.IfNotExists).Name(s.Name).Node(" PASSWORD ", s.Password).If(s.IsAdmin, " ADMIN"),
        CreateRoleStatement s => sql.Create("ROLE", s.IfNotExists).Name(s.Name),
        SetPasswordStatement s => sql.UserSetting(s.User).Node("PASSWORD ", s.Password),
        SetInitialSchemaStatement s =>
            sql.UserSetting(s.User).Name("INITIAL SCHEMA ", s.Schema).If(s.Schema is null, "INITIAL SCHEMA DEFAULT"),
        GrantRightsStatement s => sql.Grant(s.IsRevoke).Rights(s.Rights).Target(s).Grantees(s.IsRevoke, s.Grantees),
        GrantSequenceStatement s => sql.Grant(s.IsRevoke).Node("USAGE ON SEQUENCE ", s.Sequence).Grantees(s.IsRevoke, s.Grantees),
        GrantRolesStatement s => sql.Grant(s.IsRevoke).Names(s.Roles).Grantees(s.IsRevoke, s.Grantees),
        ConnectStatement s => sql.Name("CONNECT USER ", s.User).Sql(" PASSWORD ").Quoted(s.Password),
        DisconnectStatement => sql.Sql("DISCONNECT"),
        _ => null,
    };

    private static SqlWriter? Control(this SqlWriter sql, Statement statement) => statement switch
    {
        StartTransactionStatement s => sql.Sql("START TRANSACTION").Node(s.Mode is (null, null) ? "" : " ", s.Mode),
        SetTransactionStatement s => sql.Node(s.IsForSession ? "SET SESSION CHARACTERISTICS AS TRANSACTION " : "SET TRANSACTION ", s.Mode),
        CommitStatement => sql.Sql("COMMIT"),
        RollbackStatement s => sql.Sql("ROLLBACK").Name(" TO SAVEPOINT ", s.Savepoint),
        SavepointStatement s => sql.Name("SAVEPOINT ", s.Name),
        ReleaseSavepointStatement s => sql.Name("RELEASE SAVEPOINT ", s.Name),
        CheckpointStatement s => sql.Sql("CHECKPOINT").If(s.Defrag, " DEFRAG"),
        BackupStatement s => s.Path is null ? sql.Sql("BACKUP DATABASE") : sql.Sql("BACKUP DATABASE TO ").String(s.Path),
        ScriptStatement s => s.Path is null ? sql.Sql("SCRIPT") : sql.Sql("SCRIPT ").String(s.Path),
        ShutdownStatement s => s.Kind == ShutdownKind.Normal ? sql.Sql("SHUTDOWN") : sql.Sql("SHUTDOWN ").Words(s.Kind),
        SetPropertyStatement s => sql.Sql("SET PROPERTY ").Quoted(s.Name).Node(" ", s.Value).If(s.IfEmpty, " IF EMPTY"),
        SetStatement s => sql.Sql("SET ").SettingValue(s.Setting, s.Value),
        _ => null,
    };

    private static SqlWriter SettingValue(this SqlWriter sql, Setting setting, LiteralExpression value) => setting switch
    {
        Setting.ReferentialIntegrity => sql.Node("REFERENTIAL_INTEGRITY ", value),
        Setting.CheckpointDefrag => sql.Node("CHECKPOINT DEFRAG ", value),
        Setting.WriteDelay => sql.Node("WRITE_DELAY ", value).Sql(" MILLIS"),
        Setting.ScriptFormat => sql.Name("SCRIPTFORMAT ", value.Value.AsText),
        Setting.Schema => sql.Name("SCHEMA ", value.Value.AsText),
        Setting.Collation => sql.Sql("DATABASE COLLATION ").Quoted(value.Value.AsText),
        _ => sql.Sql(setting.ToString().ToUpperInvariant()).Node(" ", value),
    };

    private static SqlWriter Trigger(this SqlWriter sql, CreateTriggerStatement trigger)
    {
        sql.Create("TRIGGER", trigger.IfNotExists).Node(trigger.Name).Sql(trigger.IsBefore ? " BEFORE " : " AFTER ").Words(trigger.Event)
            .Node(" ON ", trigger.Table).If(trigger.IsForEachRow, " FOR EACH ROW");
        return (trigger.QueueSize is { } size ? sql.Sql(" QUEUE ").Number(size) : sql).If(trigger.IsNoWait, " NOWAIT").Sql(" CALL ")
            .Quoted(trigger.Handler);
    }

    private static SqlWriter Create(this SqlWriter sql, string kind, bool ifNotExists) =>
        sql.Sql($"CREATE {kind} ").IfNotExists(ifNotExists);

    private static SqlWriter Option(this SqlWriter sql, string name, long? value) =>
        value is { } number ? sql.Sql($" {name} ").Number(number) : sql;

    private static SqlWriter UserSetting(this SqlWriter sql, string? user) =>
        sql.Name("ALTER USER ", user).Sql(user is null ? "SET " : " SET ");

    private static SqlWriter Rights(this SqlWriter sql, TableActions rights) => rights == TableActions.All
        ? sql.Sql("ALL")
        : sql.Join([.. SingleRights.Where(right => rights.HasFlag(right))], ", ", (TableActions right) => sql.Words(right));

    private static SqlWriter Grant(this SqlWriter sql, bool isRevoke) => sql.Sql(isRevoke ? "REVOKE " : "GRANT ");

    private static SqlWriter Target(this SqlWriter sql, GrantRightsStatement grant) =>
        grant.IsClass ? sql.Sql(" ON CLASS ").Quoted(grant.Target.Name) : sql.Node(" ON ", grant.Target);

    private static SqlWriter Grantees(this SqlWriter sql, bool isRevoke, SyntaxList<string> grantees) =>
        sql.Sql(isRevoke ? " FROM " : " TO ").Names(grantees);
}
