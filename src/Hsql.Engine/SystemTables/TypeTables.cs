using Hsql.Engine.Interop;

namespace Hsql.Engine.SystemTables;

/// <summary>The data types.</summary>
internal static class TypeTables
{
    public static SystemTable[] All =>
    [
        new("SYSTEM_TYPEINFO", "The types that a column can have",
            $"{CommonColumns} TYPE_SUB:INTEGER!",
            _ => JdbcType.All.Select(object?[] (type) => [.. Describe(type), type.Variant])),
        new("SYSTEM_ALLTYPEINFO", "The types, with their limits and Java classes",
            $"""
            {CommonColumns} INTERVAL_PRECISION:INTEGER AS_TAB_COL:BOOLEAN AS_PROC_COL:BOOLEAN MAX_PREC_ACT:BIGINT MIN_SCALE_ACT:INTEGER
            MAX_SCALE_ACT:INTEGER COL_ST_CLS_NAME COL_ST_IS_SUP:BOOLEAN STD_MAP_CLS_NAME STD_MAP_IS_SUP:BOOLEAN CST_MAP_CLS_NAME
            CST_MAP_IS_SUP:BOOLEAN MCOL_JDBC:INTEGER MCOL_ACT:BIGINT DEF_OR_FIXED_SCALE:INTEGER REMARKS TYPE_SUB:INTEGER!
            """,
            _ => JdbcType.All.Select(DescribeFully)),
    ];

    private static string CommonColumns => """
        TYPE_NAME! DATA_TYPE:SMALLINT! PRECISION:INTEGER LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS NULLABLE:SMALLINT
        CASE_SENSITIVE:BOOLEAN SEARCHABLE:SMALLINT UNSIGNED_ATTRIBUTE:BOOLEAN FIXED_PREC_SCALE:BOOLEAN AUTO_INCREMENT:BOOLEAN
        LOCAL_TYPE_NAME MINIMUM_SCALE:SMALLINT MAXIMUM_SCALE:SMALLINT SQL_DATA_TYPE:INTEGER SQL_DATETIME_SUB:INTEGER NUM_PREC_RADIX:INTEGER
        """;

    private static object?[] Describe(JdbcType jdbc)
    {
        const int Nullable = 1, Unsearchable = 0, Searchable = 3;
        var (type, isNumber) = (jdbc.Type, jdbc.Type.Kind.IsNumber());
        var quote = isNumber || type.Kind == SqlKind.Boolean ? null : "'";
        var isCaseSensitive = type == SqlType.Other || (type.Kind == SqlKind.Text && type != SqlType.VarCharIgnoreCase);
        var (lowest, highest) = ScalesOf(type.Kind);
        bool? OfNumber(bool value) => isNumber ? value : null;
        return
        [
            type.Name, jdbc.Code, jdbc.Precision, quote, quote, jdbc.CreateParameters, Nullable, isCaseSensitive,
            type == SqlType.Other ? Unsearchable : Searchable, OfNumber(false), OfNumber(false),
            OfNumber(type.Kind is SqlKind.Integer or SqlKind.BigInt), type.Name, lowest, highest, jdbc.CliCode, jdbc.DateTimeCode,
            jdbc.Radix,
        ];
    }

    private static object?[] DescribeFully(JdbcType jdbc)
    {
        var kind = jdbc.Type.Kind;
        var (lowest, highest) = ScalesOf(kind);
        var precision = kind switch
        {
            SqlKind.Text or SqlKind.Binary => ValueLimits.MaxLength,
            SqlKind.Decimal => ValueLimits.MaxDecimalDigits,
            _ => jdbc.Precision,
        };
        return
        [
            .. Describe(jdbc), null, true, true, precision, lowest, highest, jdbc.JavaClass, true, jdbc.JavaClass, true, null, false, null,
            kind == SqlKind.Text ? 2L * precision : null, kind.IsInteger() ? 0 : null, null, jdbc.Variant,
        ];
    }

    private static (int? Lowest, int? Highest) ScalesOf(SqlKind kind) => kind switch
    {
        SqlKind.Decimal => (0, short.MaxValue),
        SqlKind.Double => (-324, 306),
        SqlKind.Timestamp => (0, 6),
        SqlKind.TimestampWithTimeZone or SqlKind.Interval => (0, 9),
        _ when kind.IsInteger() || kind is SqlKind.Date or SqlKind.Time => (0, 0),
        _ => (null, null),
    };
}
