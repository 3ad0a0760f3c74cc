using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>CREATE SEQUENCE and ALTER SEQUENCE, whose options come in any order.</summary>
internal static class Sequences
{
    public static Parser<Token, CreateSequenceStatement> Create => Map(
        (sequence, type, options) => new CreateSequenceStatement(
            sequence.Name, type ?? SqlType.Integer, options.Restart ?? StartOf(options), options.Increment ?? 1, sequence.IsConditional)
        {
            MinValue = options.MinValue ?? long.MinValue,
            MaxValue = options.MaxValue ?? long.MaxValue,
            Cycles = options.Cycles ?? true,
        },
        Names.Qualified.Conditional("IF NOT EXISTS"),
        Clause("AS", () => DataTypes.Type),
        Options(new QualifiedName(null, ""), "START WITH"));

    private static Parser<Token, long> Number => field ??= Constants.SignedInteger.Before(Has(","));

    public static Parser<Token, Statement> Alter(QualifiedName name) => Options(name, "RESTART WITH").To(
        Statement (alter) => alter != new AlterSequenceStatement(name)
            ? alter
            : throw SqlError.UnexpectedToken.With(
                "ALTER SEQUENCE needs RESTART WITH, INCREMENT BY, MINVALUE, MAXVALUE, CYCLE, RENAME TO or SET SCHEMA."));

    private static long StartOf(AlterSequenceStatement options) =>
        (options.Increment < 0 ? options.MaxValue : options.MinValue) is { } first and not (long.MinValue or long.MaxValue) ? first : 0;

    private static Chain<AlterSequenceStatement> Options(QualifiedName name, string start) =>
        new Chain<AlterSequenceStatement>(Parser<Token>.Return(true).To(_ => new AlterSequenceStatement(name)))
            .After(start, () => Number, (options, value) => options with { Restart = value })
            .After("INCREMENT BY", () => Number, (options, step) => options with { Increment = step })
            .After("MINVALUE", () => Number, (options, least) => options with { MinValue = least })
            .After("MAXVALUE", () => Number, (options, greatest) => options with { MaxValue = greatest })
            .Is("NO MINVALUE", options => options with { MinValue = long.MinValue })
            .Is("NO MAXVALUE", options => options with { MaxValue = long.MaxValue })
            .Is("CYCLE", options => options with { Cycles = true })
            .Is("NO CYCLE", options => options with { Cycles = false });
}
