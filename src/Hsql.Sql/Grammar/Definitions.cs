using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>What follows CREATE, DROP and COMMENT ON.</summary>
internal static class Definitions
{
    private const string IfNotExists = "IF NOT EXISTS";

    public static Parser<Token, Statement> Create => field ??= new Choice<Statement>()
        .At("TABLE", () => Tables.Create)
        .After("VIEW", () => View)
        .After("INDEX", () => Index(isUnique: false))
        .After("UNIQUE INDEX", () => Index(isUnique: true))
        .After("SEQUENCE", () => Sequences.Create)
        .After("TRIGGER", () => Trigger)
        .After("SCHEMA", () => Schema)
        .After("USER", () => Access.CreateUser)
        .After("ROLE", () => Names.Name.Conditional(IfNotExists).To(role => new CreateRoleStatement(role.Name, role.IsConditional)))
        .After("ALIAS", () => Alias)
        .At("GLOBAL", () => Tables.Create)
        .At("TEMPORARY", () => Tables.Create)
        .At(TokenKind.Word, () => Tables.Create, ahead => ahead.Word(1) == Keyword.Table || ahead.Word(0) is Keyword.Temp or Keyword.Local)
        .At(TokenKind.QuotedName, () => Tables.Create);

    public static Parser<Token, Statement> Drop => System.Enum.GetValues<ObjectKind>().Aggregate(
        new Choice<Statement>(),
        (choice, kind) => choice.After(kind.ToString().ToUpperInvariant(), () => Map(
            (name, cascade) => new DropStatement(kind, name.Name, name.IsConditional, cascade),
            NameOf(kind).Conditional("IF EXISTS"),
            Cascade)));

    public static Parser<Token, CommentStatement> Comment => Map(
        (comment, text) => comment with { Text = text },
        new Choice<CommentStatement>()
            .After("TABLE", () => Names.Qualified.To(table => new CommentStatement(table, null, null)))
            .After("COLUMN", () => Names.Column.To(column => new CommentStatement(
                column.Table ?? throw SqlError.UnexpectedToken.With($"Column {column.Name} needs the name of its table before it."),
                column.Name,
                null))),
        new Choice<string?>().Is("NULL", null).Else(() => Constants.String).Following("IS"));

    /// <summary>Whether CASCADE comes next. A RESTRICT is skipped.</summary>
    public static Parser<Token, bool> Cascade => field ??= new Choice<bool>().Is("CASCADE", true).Is("RESTRICT", false).Otherwise(false);

    private static Parser<Token, string> Handler => Names.Name.Or(Constants.String);

    private static Parser<Token, CreateAliasStatement> Alias => Map(
        (alias, target) => new CreateAliasStatement(alias.Name, target, alias.IsConditional),
        Names.AnyWord.Conditional(IfNotExists),
        Handler.Following("FOR"));

    private static Parser<Token, CreateViewStatement> View => Map(
        (view, columns, query) => new CreateViewStatement(view.Name, columns, query, view.IsConditional),
        Names.Qualified.Conditional(IfNotExists),
        Names.OptionalColumns,
        Queries.Query.Following("AS"));

    private static Parser<Token, CreateTriggerStatement> Trigger => Map(
        (trigger, isBefore, action, table, isForEachRow, isNoWait, queue, handler) =>
            new CreateTriggerStatement(trigger.Name, isBefore, action, table, handler)
            {
                IsForEachRow = isForEachRow,
                IsNoWait = isNoWait || queue.IsNoWait,
                QueueSize = queue.Size,
                IfNotExists = trigger.IsConditional,
            },
        Names.Qualified.Conditional(IfNotExists),
        new Choice<bool>().Is("BEFORE", true).Is("AFTER", false),
        OneWordOf(TableActions.Insert, TableActions.Update, TableActions.Delete),
        Names.Qualified.Following("ON"),
        Has("FOR EACH ROW"),
        Has("NOWAIT"),
        Clause("QUEUE", () => Map((size, isNoWait) => (Size: (int?)size, IsNoWait: isNoWait), Constants.Count, Has("NOWAIT"))),
        Handler.Following("CALL"));

    private static Parser<Token, CreateSchemaStatement> Schema => Map(
        (schema, statements) => schema with { Statements = statements },
        Names.Name.Following("AUTHORIZATION").To(owner => new CreateSchemaStatement(owner, owner, [])).Or(Map(
            (schema, owner) => new CreateSchemaStatement(schema.Name, owner, [], schema.IsConditional),
            Names.Name.Conditional(IfNotExists),
            Clause("AUTHORIZATION", () => Names.Name))),
        new Choice<Statement>()
            .After("CREATE", () => Create, ahead => ahead.Word(1) is not (Keyword.Schema or Keyword.User or Keyword.Role or Keyword.Alias))
            .After("GRANT", () => Access.Grant(isRevoke: false))
            .OneOrMore().OrDefault());

    public static Parser<Token, QualifiedName> NameOf(ObjectKind kind) =>
        kind is ObjectKind.Schema or ObjectKind.User or ObjectKind.Role or ObjectKind.Alias ? Names.Unqualified : Names.Qualified;

    // 1.8 accepts a DESC after the list, and gives it no meaning.
    private static Parser<Token, CreateIndexStatement> Index(bool isUnique) => Map(
        (index, table, columns, filter) =>
            new CreateIndexStatement(index.Name, table, columns, isUnique, index.IsConditional) { Filter = filter },
        Names.Qualified.Conditional(IfNotExists),
        Names.Qualified.Following("ON"),
        Map((name, isDescending) => new IndexedColumn(name, isDescending), Names.Name, Queries.Descending)
            .Located()
            .List()
            .InParens()
            .Before(Has("DESC")),
        Clause("WHERE", () => Expressions.Expression));
}
