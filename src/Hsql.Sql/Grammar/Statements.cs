using Hsql.Ado;
using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>The root of the grammar.</summary>
internal static class Statements
{
    public static Parser<Token, Statement> Statement => field ??=
        Map((statement, context) => context.Into is { } into ? throw MisplacedInto(into) : statement, Any, Context);

    private static Parser<Token, Statement> Any => Explainable()
        .After("TRUNCATE", () => Changes.Truncate)
        .After("CREATE", () => Definitions.Create)
        .After("ALTER", () => Alterations.Alter)
        .After("DROP", () => Definitions.Drop)
        .After("COMMENT ON", () => Definitions.Comment)
        .After("SET", () => Settings.Set)
        .After("GRANT", () => Access.Grant(isRevoke: false))
        .After("REVOKE", () => Access.Grant(isRevoke: true))
        .After("CONNECT", () => Access.Connect)
        .Makes("DISCONNECT", () => new DisconnectStatement())
        .After("EXPLAIN ANALYZE", () => Explainable().To(statement => Explain(statement) with { Analyzes = true }))
        .After("EXPLAIN", () => Explainable().After("PLAN FOR", Explainable).To(Explain))
        .After("START TRANSACTION", () => Start)
        .After("BEGIN", () => Noise.Then(Start))
        .After("COMMIT", () => Noise.To(_ => new CommitStatement()))
        .After("ROLLBACK", () => Noise.Then(Clause("TO", () => Savepoint)).To(savepoint => new RollbackStatement(savepoint)))
        .After("SAVEPOINT", () => Names.Name.To(name => new SavepointStatement(name)))
        .After("RELEASE", () => Savepoint.To(name => new ReleaseSavepointStatement(name)))
        .After("CHECKPOINT", () => Has("DEFRAG").To(defrag => new CheckpointStatement(defrag)))
        .After("BACKUP DATABASE", () => Clause("TO", () => Constants.QuotedText).To(path => new BackupStatement(path)))
        .After("SCRIPT", () => Constants.QuotedText.OrDefault().To(path => new ScriptStatement(path)))
        .After("SHUTDOWN", () => OneWordOf(ShutdownKind.Immediately, ShutdownKind.Compact, ShutdownKind.Script)
            .OrDefault()
            .To(kind => new ShutdownStatement(kind)))
        .After("{", () => Has("? =").Then(Call.Following("CALL")).Before("}"));

    private static Parser<Token, Statement> Query => field ??= Map(TakeInto, Queries.Query.Before(Updatability), Context);

    // Every result is read-only. To accept FOR UPDATE without taking locks would lose updates silently.
    private static Parser<Token, bool> Updatability => Clause("FOR", () => Exactly("READ ONLY").Or(Exactly("UPDATE").To(bool (_) =>
        throw SqlError.NotSupported.With("FOR UPDATE is not supported. Lock rows by updating them, or use a SERIALIZABLE transaction."))));

    private static Parser<Token, CallStatement> Call => Expressions.Expression.To(expression => new CallStatement(expression));

    private static Parser<Token, StartTransactionStatement> Start => Settings.Mode.To(mode => new StartTransactionStatement(mode));

    private static Parser<Token, bool> Noise => Exactly("WORK").Or(Has("TRANSACTION"));

    private static Parser<Token, string> Savepoint => Has("SAVEPOINT").Then(Names.Name);

    /// <summary>
    /// Whether a statement may end here. If anything could follow, a typo would cut <c>DELETE ... WHERE</c> short and run it.
    /// </summary>
    public static bool Ends(Lookahead ahead) => ahead.IsEnd(0) || Words.StartsStatement(ahead.Word(0)) || ahead.OpensQuery(0)
        || (ahead.Kind(0) == TokenKind.OpenBrace && ahead.Word(1) == Keyword.Call);

    public static HsqlException MisplacedInto(CreateTableStatement into) =>
        into.Error(SqlError.UnexpectedToken, "Unexpected INTO: only a SELECT that is a whole statement can create a table.");

    private static Choice<Statement> Explainable() => new Choice<Statement>()
        .At("SELECT", () => Query)
        .At("WITH", () => Query)
        .At("VALUES", () => Query)
        .At("(", () => Query)
        .After("INSERT", () => Changes.Insert)
        .After("UPDATE", () => Changes.Update)
        .After("DELETE", () => Changes.Delete)
        .After("MERGE", () => Changes.Merge)
        .After("CALL", () => Call);

    private static ExplainStatement Explain(Statement statement) =>
        statement is CreateTableStatement into ? throw MisplacedInto(into) : new ExplainStatement(statement);

    private static Statement TakeInto(Query query, ParseContext context)
    {
        var into = context.Into;
        context.Into = null;
        return into is null ? new QueryStatement(query) : into with { Query = query, Position = query.Position };
    }
}
