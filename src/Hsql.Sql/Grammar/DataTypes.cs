using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>Data types.</summary>
internal static class DataTypes
{
    private const int MostDigitsOfSecond = 9;

    private static readonly Dictionary<string, SqlType> ByName = Index(
        (SqlType.Boolean, "BIT BOOL java.lang.Boolean boolean"),
        (SqlType.TinyInt, "java.lang.Byte byte"),
        (SqlType.SmallInt, "java.lang.Short short"),
        (SqlType.Integer, "INT java.lang.Integer int"),
        (SqlType.BigInt, "java.lang.Long long"),
        (SqlType.Decimal, "DEC java.math.BigDecimal"),
        (SqlType.Numeric, ""),
        (SqlType.Double, "java.lang.Double double"),
        (SqlType.Float, ""),
        (SqlType.Real, ""),
        (SqlType.Char, "CHARACTER NCHAR"),
        (SqlType.VarChar, "NVARCHAR java.lang.String"),
        (SqlType.VarCharIgnoreCase, ""),
        (SqlType.LongVarChar, "TEXT CLOB"),
        (SqlType.Binary, "byte[] [B"),
        (SqlType.VarBinary, ""),
        (SqlType.LongVarBinary, "BLOB"),
        (SqlType.Other, "OBJECT java.lang.Object"),
        (SqlType.Date, "java.sql.Date"),
        (SqlType.Time, "java.sql.Time"),
        (SqlType.Timestamp, "DATETIME java.sql.Timestamp"),
        (SqlType.Uuid, ""));

    public static Parser<Token, SqlType> Type => field ??= new Choice<SqlType>("a data type")
        .After("INTERVAL DAY", () => Size.Then(Exactly("TO SECOND")).Then(Size).To(_ => SqlType.Interval))
        .At(TokenKind.Word, () => Sized, ahead => ahead.IsName(0))
        .At(TokenKind.QuotedName, () => Sized);

    /// <summary>A number in parentheses, if there is one.</summary>
    public static Parser<Token, SyntaxList<int>> Size => field ??=
        new Choice<SyntaxList<int>>().At("(", () => Constants.Count.List().InParens(), ahead => !ahead.OpensQuery(0)).OrDefault();

    private static Parser<Token, SqlType> Sized => field ??= Map(
        (type, sizes, hasZone) => WithSizes(hasZone ? WithZone(type) : type, sizes),
        Map(WithSecondWord, Names.Name.To(Find), OneWordOf(Keyword.Precision, Keyword.Varying).OrDefault()),
        Size,
        new Choice<bool>().Is("WITH TIME ZONE", true).Is("WITHOUT TIME ZONE", false).Otherwise(false));

    private static SqlType Find(string name) => ByName.GetValueOrDefault(name)
        ?? throw SqlError.WrongDataType.With($"There is no data type {name}.{Spelling.Suggest(name, ByName.Keys)}");

    private static SqlType WithSecondWord(SqlType type, Keyword word) => (type.Name, word) switch
    {
        (_, Keyword.None) or ("DOUBLE", Keyword.Precision) => type,
        ("CHAR", Keyword.Varying) => SqlType.VarChar,
        ("BINARY", Keyword.Varying) => SqlType.VarBinary,
        _ => throw SqlError.WrongDataType.With($"There is no data type {type} {Keywords.TextOf(word)}."),
    };

    private static SqlType WithZone(SqlType type) => type.Kind == SqlKind.Timestamp
        ? SqlType.TimestampWithTimeZone
        : throw SqlError.WrongDataType.With($"There is no data type {type} WITH TIME ZONE.");

    public static SqlType WithSizes(SqlType type, SyntaxList<int> sizes)
    {
        var hasSeconds = type.Kind is SqlKind.Time or SqlKind.Timestamp or SqlKind.TimestampWithTimeZone;
        var most = type.Kind == SqlKind.Decimal ? 2 : hasSeconds || type.Kind is SqlKind.Text or SqlKind.Binary or SqlKind.Double ? 1 : 0;
        return sizes switch
        {
            [] => type,
            _ when sizes.Count > most => throw SqlError.UnexpectedToken.With(
                $"{type} takes {(most == 0 ? "no size" : most == 1 ? "one size and no scale" : "only a precision and a scale")}."),
            [> MostDigitsOfSecond] when hasSeconds => throw SqlError.NumberOutOfRange.With(
                $"{type} keeps at most {MostDigitsOfSecond} digits of a second, not {sizes[0]}."),
            [0, ..] when !hasSeconds => throw SqlError.InvalidSize.With($"The size of {type} must be at least 1."),
            [var precision, var scale] => type with { Size = precision, Scale = scale },
            _ => type with { Size = sizes[0], Scale = type.Kind == SqlKind.Decimal ? 0 : null },
        };
    }

    private static Dictionary<string, SqlType> Index(params (SqlType Type, string Aliases)[] types)
    {
        var byName = new Dictionary<string, SqlType>();
        foreach (var (type, aliases) in types)
        {
            foreach (var name in $"{type.Name} {aliases}".Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                byName.Add(name, type);
            }
        }

        return byName;
    }
}
