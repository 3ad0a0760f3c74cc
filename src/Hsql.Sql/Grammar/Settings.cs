using System.Data;
using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>What follows SET, and the modes of a transaction.</summary>
internal static class Settings
{
    private const int MillisecondsPerSecond = 1000;
    private const int DefaultWriteDelay = 20 * MillisecondsPerSecond;

    public static Parser<Token, Statement> Set => new Choice<Statement>()
        .After("AUTOCOMMIT", () => Switch(Setting.AutoCommit))
        .After("IGNORECASE", () => Switch(Setting.IgnoreCase))
        .After("READONLY", () => Switch(Setting.ReadOnly))
        .After("REFERENTIAL_INTEGRITY", () => Switch(Setting.ReferentialIntegrity))
        .After("LOGSIZE", () => Of(Setting.LogSize, Constants.Count.To(SqlValue.From)))
        .After("CHECKPOINT DEFRAG", () => Of(Setting.CheckpointDefrag, Constants.Count.To(SqlValue.From)))
        .After("MAXROWS", () => Of(Setting.MaxRows, Constants.Count.To(SqlValue.From)))
        .After("WRITE_DELAY", () => Of(Setting.WriteDelay, WriteDelay.To(SqlValue.From)))
        .After("SCRIPTFORMAT", () => Of(Setting.ScriptFormat, ScriptFormat.To(SqlValue.From)))
        .After("SCHEMA", () => Of(Setting.Schema, Names.Name.Or(Constants.String).To(SqlValue.From)))
        .After("DATABASE COLLATION", () => Of(Setting.Collation, Names.Name.Or(Constants.String).To(SqlValue.From)))
        .After("PROPERTY", () => Map(
            (name, value, ifEmpty) => new SetPropertyStatement(name, value) { IfEmpty = ifEmpty },
            Constants.QuotedText,
            Literal(PropertyValue),
            Has("IF EMPTY")))
        .After("TABLE", () => Names.Qualified.Bind(TableSetting))
        .After("TRANSACTION", () => SomeMode.To(mode => new SetTransactionStatement(mode, IsForSession: false)))
        .After(
            "SESSION CHARACTERISTICS AS",
            () => Has("TRANSACTION").Then(SomeMode).To(mode => new SetTransactionStatement(mode, IsForSession: true)))
        .Else(() => Access.UserSetting(null));

    public static Parser<Token, TransactionMode> Mode => field ??= SomeMode.OrDefault().To(mode => mode ?? new TransactionMode());

    private static Parser<Token, TransactionMode> SomeMode => field ??= new Choice<TransactionMode>()
        .After("ISOLATION LEVEL", () => Isolation.To(level => new TransactionMode(level)))
        .Makes("READ ONLY", () => new TransactionMode(IsReadOnly: true))
        .Makes("READ WRITE", () => new TransactionMode(IsReadOnly: false))
        .Before(Has(","))
        .OneOrMore()
        .To(modes => modes.Aggregate((all, next) =>
            all with { Isolation = next.Isolation ?? all.Isolation, IsReadOnly = next.IsReadOnly ?? all.IsReadOnly }));

    private static Parser<Token, IsolationLevel> Isolation => OneWordOf(IsolationLevel.Serializable, IsolationLevel.Snapshot)
        .Is("REPEATABLE READ", IsolationLevel.RepeatableRead)
        .Is("READ COMMITTED", IsolationLevel.ReadCommitted)
        .Is("READ UNCOMMITTED", IsolationLevel.ReadUncommitted);

    private static Parser<Token, int> WriteDelay => Constants.Boolean.To(isOn => isOn ? DefaultWriteDelay : 0).Or(Map(
        (count, isMillis) => isMillis ? count
            : count <= int.MaxValue / MillisecondsPerSecond ? count * MillisecondsPerSecond
            : throw SqlError.NumberOutOfRange.With(
                $"WRITE_DELAY can be at most {int.MaxValue / MillisecondsPerSecond} seconds, not {count}."),
        Constants.Count,
        Has("MILLIS")));

    private static Parser<Token, string> ScriptFormat =>
        OneWordOf(Keyword.Text, Keyword.Binary, Keyword.Compressed).To(Keywords.TextOf);

    private static Parser<Token, SqlValue> PropertyValue => OneOf(
        Constants.Boolean.To(SqlValue.From),
        Constants.QuotedText.To(SqlValue.From),
        Constants.SignedInteger.To(number => number == (int)number ? SqlValue.From((int)number) : SqlValue.From(number)));

    private static Parser<Token, Statement> TableSetting(QualifiedName table) => new Choice<Statement>()
        .After("READONLY", () => Constants.Boolean.To(isReadOnly => new SetTableReadOnlyStatement(table, isReadOnly)))
        .After("INDEX", () => Constants.String.To(roots => new SetTableIndexStatement(table, roots)))
        .After("SOURCE HEADER", () => Constants.QuotedText.To(header => new SetTableHeaderStatement(table, header)))
        .Makes("SOURCE ON", () => new SetTableConnectedStatement(table, true))
        .Makes("SOURCE OFF", () => new SetTableConnectedStatement(table, false))
        .After("SOURCE", () =>
            Map((source, isDescending) => new SetTableSourceStatement(table, source, isDescending), Constants.QuotedText, Has("DESC")));

    private static Parser<Token, SetStatement> Switch(Setting setting) => Of(setting, Constants.Boolean.To(SqlValue.From));

    private static Parser<Token, SetStatement> Of(Setting setting, Parser<Token, SqlValue> value) =>
        Literal(value).To(literal => new SetStatement(setting, literal));

    private static Parser<Token, LiteralExpression> Literal(Parser<Token, SqlValue> value) =>
        value.To(constant => new LiteralExpression(constant)).Located();
}
