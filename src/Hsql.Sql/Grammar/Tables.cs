using Hsql.Ado;
using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>CREATE TABLE, with its columns and constraints.</summary>
internal static class Tables
{
    /// <summary>What follows CREATE.</summary>
    public static Parser<Token, CreateTableStatement> Create => field ??= Map(
        (isTemporary, store, name, content, preservesRows) => content with
        {
            Name = name.Name,
            IfNotExists = name.IsConditional,
            IsTemporary = isTemporary,
            Store = store,
            PreservesRows = preservesRows is null || isTemporary
                ? preservesRows ?? false
                : throw SqlError.UnexpectedToken.With("Only a temporary table can have ON COMMIT."),
        },
        Temporary(ahead => true),
        new Choice<string?>().Is("TABLE", null).Else(() => Names.Name.Before("TABLE")),
        Names.Qualified.Conditional("IF NOT EXISTS"),
        new Choice<CreateTableStatement>()
            .At("(", () => Map(
                (elements, linked) => (linked ?? Unnamed()) with { Elements = elements },
                Element.List().InParens(),
                Clause("SOURCE", () => Source)))
            .After("SOURCE", () => Source)
            .After("AS", () => Queries.Query.Before(Has("WITH DATA")).To(query => Unnamed() with { Query = query })),
        Clause("ON COMMIT", () => new Choice<bool?>().Is("PRESERVE ROWS", true).Is("DELETE ROWS", false)));

    /// <summary>What follows SELECT ... INTO. A word before the table's name names its store.</summary>
    public static Parser<Token, CreateTableStatement> IntoTarget => Map(
        (isTemporary, store, name) => new CreateTableStatement(name, []) { IsTemporary = isTemporary, Store = store },
        Temporary(ahead => ahead.IsName(1)),
        new Choice<string>().At(TokenKind.Word, () => Names.Name, ahead => ahead.IsName(1) && !Words.StartsStatement(ahead.Word(1)))
            .OrDefault(),
        Names.Qualified).Located();

    private static Parser<Token, CreateTableStatement> Source => Map(
        (source, isOwned) => Unnamed() with { Source = source, OwnsSource = isOwned }, Constants.QuotedText, Has("OWNED"));

    public static Parser<Token, ColumnDefinition> Column => field ??= new Chain<ColumnDefinition>(TypedColumn)
        .Is("NOT NULL", column => column with { IsNotNull = true })
        .Is("NULL", column => column.IsNotNull ? throw Repeated("NULL or NOT NULL") : column)
        .After(
            "DEFAULT",
            () => DefaultValue,
            (column, value) => column.Default is null ? column with { Default = value } : throw Repeated("DEFAULT"))
        .Is("IDENTITY", column => column with { Identity = column.Identity ?? new IdentityDefinition() })
        .After(
            "GENERATED",
            () => Computation,
            (column, computed) => column.Computed is null ? column with { Computed = computed } : throw Repeated("GENERATED"),
            ahead => ahead.Kind(3) == TokenKind.OpenParen)
        .After("GENERATED", () => Identity, (column, identity) => column with { Identity = identity })
        .After(
            "ON UPDATE",
            () => DefaultValue,
            (column, value) => column.OnUpdate is null ? column with { OnUpdate = value } : throw Repeated("ON UPDATE"))
        .After(
            "CONSTRAINT",
            () => Names.Name.Before("NOT NULL"),
            (column, _) => column with { IsNotNull = true },
            ahead => ahead.Word(2) == Keyword.Not)
        .At("CONSTRAINT", () => ColumnConstraint, Constrain)
        .At("PRIMARY KEY", () => ColumnConstraint, Constrain)
        .At("UNIQUE", () => ColumnConstraint, Constrain)
        .At("CHECK", () => ColumnConstraint, Constrain)
        .At("REFERENCES", () => ColumnConstraint, Constrain)
        .At("FOREIGN KEY REFERENCES", () => ColumnConstraint, Constrain);

    public static Parser<Token, Expression> DefaultValue => field ??=
        Operands.Operand.To(value => (value as ColumnExpression)?.AsFunction() ?? value);

    public static Parser<Token, ConstraintDefinition> TableConstraint => field ??= Constraint(Names.Columns, Exactly("FOREIGN KEY"));

    /// <summary>START WITH and INCREMENT BY, in either order.</summary>
    private static Parser<Token, IdentityDefinition> Counter => field ??=
        new Chain<IdentityDefinition>(Parser<Token>.Return(true).To(_ => new IdentityDefinition()))
            .After("START WITH", () => Constants.SignedInteger.Before(Has(",")), (counter, start) => counter with { Start = start })
            .After("INCREMENT BY", () => Constants.SignedInteger.Before(Has(",")), (counter, step) => counter with { Increment = step });

    private static Parser<Token, TableElement> Element => new Choice<TableElement>("a constraint")
        .At(TokenKind.Word, () => TableConstraint, StartsConstraint)
        .Else(() => Column);

    private static Parser<Token, ColumnDefinition> TypedColumn => Map(
        (name, type) => new ColumnDefinition(name, type ?? SqlType.Integer) { Identity = type is null ? new IdentityDefinition() : null },
        Names.Name,
        new Choice<SqlType?>("a data type").Is("IDENTITY", null).Else(() => DataTypes.Type)).Located();

    private static Parser<Token, IdentityDefinition> Identity => Map(
        (isAlways, counter, isWithoutKey) =>
            (counter ?? new IdentityDefinition()) with { IsAlways = isAlways, IsWithoutKey = isWithoutKey },
        new Choice<bool>().Is("BY DEFAULT", false).Is("ALWAYS", true).Before("AS IDENTITY"),
        Counter.InParens().OrDefault(),
        Has("WITHOUT KEY")).Located();

    private static Parser<Token, Computation> Computation => Map(
        (value, isStored) => new Computation(value, isStored),
        Expressions.Expression.InParens().Following("ALWAYS AS"),
        Has("STORED")).Located();

    private static Parser<Token, ConstraintDefinition> ColumnConstraint => field ??=
        Constraint(Parser<Token>.Return<SyntaxList<string>>([]), Has("FOREIGN KEY"));

    private static Parser<Token, ReferentialAction> Action => field ??= OneWordOf(ReferentialAction.Cascade, ReferentialAction.Restrict)
        .Is("SET NULL", ReferentialAction.SetNull)
        .Is("SET DEFAULT", ReferentialAction.SetDefault)
        .Is("NO ACTION", ReferentialAction.NoAction);

    /// <summary>Whether a table constraint starts here, rather than a column with a keyword for its name.</summary>
    public static bool StartsConstraint(Lookahead ahead) => ahead.Word(0) switch
    {
        Keyword.Constraint => true,
        Keyword.Primary or Keyword.Foreign => ahead.Word(1) == Keyword.Key,
        Keyword.Unique or Keyword.Check => ahead.Kind(1) == TokenKind.OpenParen,
        _ => false,
    };

    private static CreateTableStatement Unnamed() => new(new QualifiedName(null, ""), []);

    private static Parser<Token, bool> Temporary(Guard guard) => new Choice<bool>()
        .Is("GLOBAL TEMPORARY", true)
        .Is("LOCAL TEMPORARY", true)
        .Is("TEMPORARY", true, guard)
        .Is("TEMP", true, guard)
        .Otherwise(false);

    private static Parser<Token, ConstraintDefinition> Constraint(
        Parser<Token, SyntaxList<string>> columns, Parser<Token, bool> foreignKey) => Map(
        (name, constraint) => constraint with { Name = name?.Name, Schema = name?.Schema },
        Clause("CONSTRAINT", () => Names.Qualified),
        new Choice<ConstraintDefinition>()
            .After("PRIMARY KEY", () => columns.To(key => new KeyDefinition(true, key)))
            .After("UNIQUE", () => columns.To(key => new KeyDefinition(false, key)))
            .After("CHECK", () => Expressions.Expression.InParens().To(condition => new CheckDefinition(condition)))
            .Else(() => ForeignKey(foreignKey.Then(columns))));

    private static Chain<ForeignKeyDefinition> ForeignKey(Parser<Token, SyntaxList<string>> columns) => new Chain<ForeignKeyDefinition>(Map(
            (key, parent, parentKey) => new ForeignKeyDefinition(key, parent, parentKey),
            columns,
            Names.Qualified.Following("REFERENCES"),
            Names.OptionalColumns).Located())
        .After(
            "ON DELETE",
            () => Action,
            (key, action) => key.OnDelete == default ? key with { OnDelete = action } : throw Repeated("ON DELETE"))
        .After(
            "ON UPDATE",
            () => Action,
            (key, action) => key.OnUpdate == default ? key with { OnUpdate = action } : throw Repeated("ON UPDATE"));

    private static ColumnDefinition Constrain(ColumnDefinition column, ConstraintDefinition constraint)
    {
        var own = constraint switch
        {
            KeyDefinition key => key with { Columns = [column.Name] },
            ForeignKeyDefinition key => key with { Columns = [column.Name] },
            _ => constraint,
        };
        return column with { Constraints = [.. column.Constraints, own] };
    }

    private static HsqlException Repeated(string clause) => SqlError.UnexpectedToken.With($"{clause} is given twice.");
}
