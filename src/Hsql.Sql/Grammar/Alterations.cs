using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>What follows ALTER.</summary>
internal static class Alterations
{
    public static Parser<Token, Statement> Alter => new Choice<Statement>()
        .After(
            "TABLE",
            () => Renaming(ObjectKind.Table, table =>
                Move(ObjectKind.Table, table).Or(Alteration.To(Statement (change) => new AlterTableStatement(table, change)))))
        .After("SEQUENCE", () => Renaming(ObjectKind.Sequence, name => Move(ObjectKind.Sequence, name).Or(Sequences.Alter(name))))
        .After("INDEX", () => Renaming(ObjectKind.Index))
        .After("VIEW", () => Renaming(ObjectKind.View))
        .After("SCHEMA", () => Renaming(ObjectKind.Schema))
        .After("USER", () => Names.Name.Before("SET").Bind(Access.UserSetting));

    private static Parser<Token, long> Restart => field ??= Constants.SignedInteger.Following("RESTART WITH");

    private static Parser<Token, TableAlteration> Alteration => field ??= new Choice<TableAlteration>()
        .After("ADD", () => new Choice<TableAlteration>("a constraint")
            .At(TokenKind.Word, () => Tables.TableConstraint.To(constraint => new AddConstraint(constraint)), Tables.StartsConstraint)
            .Else(() => Map(
                (ifNotExists, column, before) => new AddColumn(column, before, ifNotExists),
                Has("COLUMN").Then(Has("IF NOT EXISTS")),
                Tables.Column,
                Clause("BEFORE", () => Names.Name))))
        .After("DROP PRIMARY KEY", () => Map(
            (keepsIdentity, cascade) => new DropConstraint(null, false, cascade) { KeepsIdentity = keepsIdentity },
            Has("CONTINUE IDENTITY"),
            Definitions.Cascade))
        .After("DROP CONSTRAINT", () => Map(
            (constraint, keepsIdentity, cascade) =>
                new DropConstraint(constraint.Name.Name, constraint.IsConditional, cascade) { KeepsIdentity = keepsIdentity },
            Names.Qualified.Conditional("IF EXISTS"),
            Has("CONTINUE IDENTITY"),
            Definitions.Cascade))
        .After("DROP", () => Map(
            (column, cascade) => new DropColumn(column.Name, column.IsConditional, cascade),
            Has("COLUMN").Then(Names.Name.Conditional("IF EXISTS")),
            Definitions.Cascade))
        .After("SET TYPE", () =>
            Map((store, source) => new SetTableType(store, source), Names.Name, Clause("SOURCE", () => Constants.QuotedText)))
        .After("RENAME COLUMN", () => Map((column, name) => new RenameColumn(column, name), Names.Name, Names.Name.Following("TO")))
        .After("ALTER", () => Has("COLUMN").Then(new Choice<TableAlteration>()
            .At(TokenKind.Word, () => Names.Name.Bind(ColumnChange), ChangesPart)
            .At(TokenKind.QuotedName, () => Names.Name.Bind(ColumnChange), ChangesPart)
            .Else(() => Tables.Column.To(column => new RedefineColumn(column)))));

    private static Parser<Token, Statement> Move(ObjectKind kind, QualifiedName name) => new Choice<Statement>().After(
        "SET SCHEMA",
        () => new Choice<string?>().Is("DEFAULT", null).Else(() => Names.Name).To(schema => new MoveStatement(kind, name, schema)));

    private static bool ChangesPart(Lookahead ahead) =>
        ahead.Word(1) is Keyword.Rename or Keyword.Set or Keyword.Drop or Keyword.Restart or Keyword.Type;

    private static Parser<Token, TableAlteration> ColumnChange(string column) => new Choice<TableAlteration>()
        .After("RENAME TO", () => Names.Name.To(name => new RenameColumn(column, name)))
        .After("SET DEFAULT", () => Tables.DefaultValue.To(value => new SetColumnDefault(column, value)))
        .Makes("DROP DEFAULT", () => new SetColumnDefault(column, null))
        .Makes("SET NOT NULL", () => new SetColumnNotNull(column, true))
        .Makes("SET NULL", () => new SetColumnNotNull(column, false))
        .Makes("DROP NOT NULL", () => new SetColumnNotNull(column, false))
        .After("SET DATA TYPE", () => DataTypes.Type.To(type => new SetColumnType(column, type)))
        .After("TYPE", () => DataTypes.Type.To(type => new SetColumnType(column, type)))
        .At("RESTART", () => Restart.To(value => new RestartColumn(column, value)));

    private static Parser<Token, Statement> Renaming(ObjectKind kind, Func<QualifiedName, Parser<Token, Statement>>? otherChanges = null)
    {
        var newName = Definitions.NameOf(kind).Following("RENAME TO");
        return Definitions.NameOf(kind).Bind(name =>
        {
            var rename = newName.To(Statement (to) => new RenameStatement(kind, name, to));
            return otherChanges is null ? rename : rename.Or(otherChanges(name));
        });
    }
}
