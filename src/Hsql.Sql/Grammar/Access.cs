using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>Users, passwords and rights.</summary>
internal static class Access
{
    public static Parser<Token, CreateUserStatement> CreateUser => Map(
        (user, password, isAdmin) => new CreateUserStatement(user.Name, password, isAdmin, user.IsConditional),
        UserName.Conditional("IF NOT EXISTS"),
        Password.Following("PASSWORD"),
        Has("ADMIN"));

    public static Parser<Token, ConnectStatement> Connect => Map(
        (user, password) => new ConnectStatement(user, password),
        UserName.Following("USER"),
        PasswordText.Following("PASSWORD").Otherwise(""));

    private static Parser<Token, string> UserName => field ??= Names.Name.Or(Constants.String);

    private static Parser<Token, string> PasswordText => field ??= Constants.QuotedText.Or(Names.Name);

    private static Parser<Token, Password> Password => field ??= new Choice<Password>()
        .After(
            "DIGEST",
            () => Constants.String.To(digest => new Password(digest, IsDigest: true)),
            ahead => ahead.Kind(1) == TokenKind.String)
        .Else(() => PasswordText.To(text => new Password(text)));

    private static Parser<Token, string?> SchemaOrDefault => new Choice<string?>().Is("DEFAULT", null).Else(() => Names.Name);

    private static Parser<Token, TableActions> Rights =>
        OneWordOf(TableActions.Select, TableActions.Insert, TableActions.Update, TableActions.Delete)
        .After("ALL", () => Has("PRIVILEGES").To(_ => TableActions.All))
        .List()
        .To(rights => rights.Aggregate((all, right) => all | right));

    /// <summary>What follows ALTER USER ... SET, or for the session's own user just SET.</summary>
    public static Parser<Token, Statement> UserSetting(string? user) => new Choice<Statement>()
        .After("PASSWORD", () => Password.To(password => new SetPasswordStatement(user, password)))
        .After("INITIAL SCHEMA", () => SchemaOrDefault.To(schema => new SetInitialSchemaStatement(user, schema)));

    /// <summary>What follows GRANT or REVOKE.</summary>
    public static Parser<Token, Statement> Grant(bool isRevoke)
    {
        var grantees =
            UserName.List().Following(isRevoke ? "FROM" : "TO").Before(isRevoke ? Definitions.Cascade : Parser<Token>.Return(false));
        var target = new Choice<(QualifiedName Name, bool IsClass)>()
            .After(
                "CLASS",
                () => Constants.QuotedText.To(name => (new QualifiedName(null, name), true)),
                ahead => ahead.Kind(1) != TokenKind.Word)
            .Else(() => Has("TABLE").Then(Names.Qualified).To(table => (table, false)));
        var onSequence = Map((sequence, to) => new GrantSequenceStatement(isRevoke, sequence, to), Names.Qualified, grantees);
        var onTable = Map(
            (rights, on, to) => new GrantRightsStatement(isRevoke, rights, on.Name, on.IsClass, to),
            Rights,
            target.Following("ON"),
            grantees);
        return new Choice<Statement>("a right")
            .After("USAGE ON SEQUENCE", () => onSequence)
            .After("ALL ON SEQUENCE", () => onSequence, ahead => ahead.IsName(3) && ahead.Word(3) != Keyword.To)
            .At(TokenKind.Word, () => onTable, StartsRights)
            .Else(() => Map((roles, to) => new GrantRolesStatement(isRevoke, roles, to), Names.Name.List(), grantees));
    }

    private static bool StartsRights(Lookahead ahead) =>
        ahead.Word(0) is Keyword.All or Keyword.Select or Keyword.Insert or Keyword.Update or Keyword.Delete;
}
