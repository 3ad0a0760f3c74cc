using Hsql.Cli.Transfer.Model;

namespace Hsql.Cli.Transfer.Postgres;

/// <summary>How one column is read.</summary>
/// <param name="Type">Its type in Hsql.</param>
/// <param name="Cast">What follows its name in a select list, to give what <see cref="PostgresValues"/> reads.</param>
/// <param name="Misfit">A condition on <c>{0}</c> that holds for values which the type cannot hold.</param>
internal sealed record Reading(SqlType Type, string Cast = "", string? Misfit = null)
{
    public static Reading AsText { get; } = new(SqlType.VarChar, "::text");
}

/// <summary>PostgreSQL's types and Hsql's, both ways.</summary>
internal static class PostgresTypes
{
    private const int MaxLength = 10_485_760;
    private const int MaxPrecision = 1000;

    // A type's modifier counts the four bytes of a value's header.
    private const int Header = 4;

    /// <summary>Null for a type that Hsql lacks.</summary>
    public static Reading? ToHsql(string name, int modifier) => name switch
    {
        "bool" => new(SqlType.Boolean),
        "int2" => new(SqlType.SmallInt),
        "int4" => new(SqlType.Integer),
        "int8" => new(SqlType.BigInt),
        "float4" => new(SqlType.Real, "::text::float8"),
        "float8" => new(SqlType.Double),
        "numeric" => new(Numeric(modifier - Header), "::text", "{0}::text IN ('NaN', 'Infinity', '-Infinity')"),
        "money" => new(SqlType.Decimal, "::numeric::text"),
        "text" or "name" => Reading.AsText,
        "varchar" => new(SqlType.VarChar with { Size = modifier > Header ? modifier - Header : null }),
        "bpchar" => new(SqlType.Char with { Size = modifier > Header ? modifier - Header : null }),
        "bytea" => new(SqlType.VarBinary),
        "uuid" => new(SqlType.Uuid),
        "date" => new(SqlType.Date, Misfit: "{0} < '0001-01-01' OR {0} > '9999-12-31'"),
        "time" => new(SqlType.Time, Misfit: "{0} = '24:00'"),
        "timestamp" => new(SqlType.Timestamp, Misfit: "{0} < '0001-01-01' OR {0} >= '10000-01-01'"),
        "timestamptz" => new(SqlType.TimestampWithTimeZone, Misfit: "{0} < '0001-01-01' OR {0} >= '10000-01-01'"),
        "interval" => new(
            SqlType.Interval, Misfit: "date_trunc('month', {0}) <> '0' OR {0} NOT BETWEEN '-10675199 days' AND '10675199 days'"),
        _ => null,
    };

    /// <summary>The type that holds every value unchanged. PostgreSQL would round, pad or refuse what exceeds a declared size.</summary>
    public static string ToPostgres(SqlType type, ColumnSurvey survey) => type.Kind switch
    {
        SqlKind.Decimal when type.Size is > 0 and <= MaxPrecision && !Exceeds(type, survey) => $"numeric({type.Size},{type.Scale ?? 0})",
        SqlKind.Text when type.Size is > 0 and <= MaxLength && !Exceeds(type, survey) =>
            $"{(type.Name == SqlType.Char.Name && survey.ShortestText >= type.Size ? "char" : "varchar")}({type.Size})",
        var kind => Of(kind),
    };

    public static bool Exceeds(SqlType type, ColumnSurvey survey) => type.Size is { } size
        && (survey.LongestText > size || survey.Scale > (type.Scale ?? 0) || survey.WholeDigits > size - (type.Scale ?? 0));

    public static string Of(SqlKind kind) => kind switch
    {
        SqlKind.Boolean => "boolean",
        SqlKind.TinyInt or SqlKind.SmallInt => "smallint",
        SqlKind.Integer => "integer",
        SqlKind.BigInt => "bigint",
        SqlKind.Decimal => "numeric",
        SqlKind.Double => "double precision",
        SqlKind.Binary => "bytea",
        SqlKind.Date => "date",
        SqlKind.Time => "time",
        SqlKind.Timestamp => "timestamp",
        SqlKind.TimestampWithTimeZone => "timestamptz",
        SqlKind.Interval => "interval",
        SqlKind.Uuid => "uuid",
        _ => "text",
    };

    private static SqlType Numeric(int modifier) => (modifier >> 16, modifier & 0xFFFF) is ( > 0 and var size, var scale) && scale <= size
        ? SqlType.Numeric with { Size = size, Scale = scale }
        : SqlType.Numeric;
}
