using System.Data;
using System.Data.Common;
using Hsql.Sql;
using Names = System.Data.Common.DbMetaDataColumnNames;

namespace Hsql.Ado;

/// <summary>The collections that describe Hsql's SQL, the same for every database.</summary>
internal static class DialectCollections
{
    private const string NamePattern = @"[\p{L}_][\p{L}\p{Nd}_]*";

    private const SupportedJoinOperators AllJoins = SupportedJoinOperators.Inner | SupportedJoinOperators.LeftOuter
        | SupportedJoinOperators.RightOuter | SupportedJoinOperators.FullOuter;

    private static readonly SqlType[] Types =
    [
        SqlType.Boolean, SqlType.TinyInt, SqlType.SmallInt, SqlType.Integer, SqlType.BigInt, SqlType.Decimal, SqlType.Numeric,
        SqlType.Double, SqlType.Float, SqlType.Real, SqlType.Char, SqlType.VarChar, SqlType.VarCharIgnoreCase, SqlType.LongVarChar,
        SqlType.Binary, SqlType.VarBinary, SqlType.LongVarBinary, SqlType.Other, SqlType.Date, SqlType.Time, SqlType.Timestamp,
        SqlType.TimestampWithTimeZone, SqlType.Interval, SqlType.Uuid,
    ];

    public static DataTable DataSourceInformation(string version) => new SchemaField<Version>[]
    {
        new(Names.CompositeIdentifierSeparatorPattern, typeof(string), _ => @"\."),
        new(Names.DataSourceProductName, typeof(string), _ => "Hsql"),
        new(Names.DataSourceProductVersion, typeof(string), _ => version),
        new(Names.DataSourceProductVersionNormalized, typeof(string), number => $"{number.Major:00}.{number.Minor:00}.{number.Build:0000}"),
        new(Names.GroupByBehavior, typeof(int), _ => (int)GroupByBehavior.MustContainAll),
        new(Names.IdentifierPattern, typeof(string), _ => $"""^({NamePattern}|"([^"]|"")+")$"""),
        new(Names.IdentifierCase, typeof(int), _ => (int)IdentifierCase.Insensitive),
        new(Names.OrderByColumnsInSelect, typeof(bool), _ => false),
        new(Names.ParameterMarkerFormat, typeof(string), _ => "{0}"),
        new(Names.ParameterMarkerPattern, typeof(string), _ => $@"\?|@{NamePattern}"),
        new(Names.ParameterNameMaxLength, typeof(int), _ => 128),
        new(Names.ParameterNamePattern, typeof(string), _ => $"^{NamePattern}$"),
        new(Names.QuotedIdentifierPattern, typeof(string), _ => "\"(([^\"]|\"\")*)\""),
        new(Names.QuotedIdentifierCase, typeof(int), _ => (int)IdentifierCase.Sensitive),
        new(Names.StatementSeparatorPattern, typeof(string), _ => ";"),
        new(Names.StringLiteralPattern, typeof(string), _ => "'(([^']|'')*)'"),
        new(Names.SupportedJoinOperators, typeof(int), _ => (int)AllJoins),
    }.ToTable([new(version)]);

    public static DataTable DataTypes() => new SchemaField<SqlType>[]
    {
        new(Names.TypeName, typeof(string), type => type.Name),
        new(Names.ProviderDbType, typeof(int), type => (int)DbTypes.Of(type.Kind)),
        new(Names.ColumnSize, typeof(long), type => IsUnbounded(type) ? int.MaxValue : TypeSizes.Precision(type)),
        new(Names.CreateFormat, typeof(string), type => type.Name + Sizes(type).Format),
        new(Names.CreateParameters, typeof(string), type => Sizes(type).Parameters),
        new(Names.DataType, typeof(string), type => ClrValues.TypeOf(type.Kind).FullName),
        new(Names.IsAutoIncrementable, typeof(bool), type => type.Kind is SqlKind.Integer or SqlKind.BigInt),
        new(Names.IsBestMatch, typeof(bool), type => type == SqlType.Of(type.Kind)),
        new(Names.IsCaseSensitive, typeof(bool), type => type.Kind == SqlKind.Text && type != SqlType.VarCharIgnoreCase),
        new(Names.IsFixedLength, typeof(bool), type => type == SqlType.Char || !IsUnbounded(type)),
        new(Names.IsFixedPrecisionScale, typeof(bool), type => type.Kind.IsInteger()),
        new(Names.IsLong, typeof(bool), type => type == SqlType.LongVarChar || type == SqlType.LongVarBinary),
        new(Names.IsNullable, typeof(bool), _ => true),
        new(Names.IsSearchable, typeof(bool), type => type != SqlType.Other),
        new(Names.IsSearchableWithLike, typeof(bool), type => type.Kind == SqlKind.Text),
        new(Names.IsUnsigned, typeof(bool), type => type.Kind.IsNumber() ? false : null),
        new(Names.MaximumScale, typeof(short), type => type.Kind == SqlKind.Decimal ? short.MaxValue : null),
        new(Names.MinimumScale, typeof(short), type => type.Kind == SqlKind.Decimal ? 0 : null),
        new(Names.IsConcurrencyType, typeof(bool), _ => false),
        new(Names.IsLiteralSupported, typeof(bool), _ => true),
        new(Names.LiteralPrefix, typeof(string), type => IsQuoted(type) ? "'" : null),
        new(Names.LiteralSuffix, typeof(string), type => IsQuoted(type) ? "'" : null),
    }.ToTable(Types);

    public static DataTable ReservedWords() =>
        new SchemaField<string>[] { new(Names.ReservedWord, typeof(string), word => word) }.ToTable(SqlPrinter.ReservedWords);

    private static bool IsUnbounded(SqlType type) => type.Kind is SqlKind.Text or SqlKind.Binary or SqlKind.Decimal;

    private static bool IsQuoted(SqlType type) => !type.Kind.IsNumber() && type.Kind != SqlKind.Boolean;

    private static (string Format, string? Parameters) Sizes(SqlType type) =>
        type.Kind == SqlKind.Decimal ? ("({0},{1})", "precision,scale")
        : IsUnbounded(type) && type != SqlType.Other ? ("({0})", "length")
        : ("", null);
}
