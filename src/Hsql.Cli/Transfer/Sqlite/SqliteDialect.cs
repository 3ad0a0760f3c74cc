using Hsql.Cli.Transfer.Fitting;
using Hsql.Cli.Transfer.Model;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Sqlite;

/// <summary>Types, values and SQL as SQLite takes them.</summary>
internal static class SqliteDialect
{
    // SQLite turns a number in a DECIMAL column into a double, which gives back this many digits.
    private const int ExactDigits = 15;

    public static bool NeedsText(ColumnSurvey survey) => survey.WholeDigits + survey.Scale > ExactDigits;

    /// <summary>A name that gives the right affinity, and the same type when the file is a source.</summary>
    public static string TypeOf(SqlType type, ColumnSurvey survey) => type.Kind switch
    {
        // INTEGER would make a primary key the row id.
        SqlKind.Integer => "INT",
        SqlKind.Decimal => $"DECIMAL{(NeedsText(survey) ? "_TEXT" : "")}{type.ToString()[type.Name.Length..]}",
        SqlKind.Text => (type.Size is { } size ? $"VARCHAR({size})" : "TEXT")
            + (type.Name == SqlType.VarCharIgnoreCase.Name ? " COLLATE NOCASE" : ""),
        SqlKind.Binary => "BLOB",
        SqlKind.TimestampWithTimeZone => "TIMESTAMPTZ",
        SqlKind.Interval => "INTERVAL",
        var kind => SqlType.Of(kind).Name,
    };

    /// <summary>Dates and times are spelt as SQLite's own functions do, so that they compare as text.</summary>
    public static string TextOf(in SqlValue value) => SqlText.Format(value) is var text && value.Kind == SqlKind.Timestamp
        && text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text;

    public static string Print(SyntaxNode node) => Trees.Print(node, part => CommonSql.Respell(part) switch
    {
        LiteralExpression { Value.Kind: >= SqlKind.Date } literal => new LiteralExpression(SqlValue.From(TextOf(literal.Value))),
        CastExpression { Type.Kind: SqlKind.Boolean or >= SqlKind.Binary } cast =>
            throw SqlError.NotSupported.With($"SQLite has no CAST to {cast.Type}."),
        NextValueExpression => throw SqlError.NotSupported.With("SQLite has no sequences."),
        var other => other,
    });
}
