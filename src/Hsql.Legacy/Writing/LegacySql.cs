using System.Collections.Frozen;
using Hsql.Sql;

namespace Hsql.Legacy.Writing;

/// <summary>Prints SQL for 1.8, with quotes on every name and with no schemas: each statement runs in its own.</summary>
internal static class LegacySql
{
    public const string DefaultSchema = "PUBLIC";

    /// <summary>The names of collations that both engines are known to share.</summary>
    public static FrozenSet<string> Collations { get; } =
    [
        "Arabic", "Bulgarian", "Catalan", "Chinese", "Croatian", "Czech", "Danish", "Danish_Norwegian", "Dutch", "Estonian", "Finnish",
        "French", "German", "Greek", "Hebrew", "Hindi", "Hungarian", "Icelandic", "Italian", "Japanese", "Korean", "Latin1_General",
        "Latvian", "Lithuanian", "Polish", "Portuguese", "Romanian", "Russian", "Slovak", "Slovenian", "Spanish", "Swedish", "Thai",
        "Turkish", "Ukrainian", "Vietnamese",
    ];

    public static string Print(SyntaxNode node) => SqlPrinter.Print(
        node,
        part => part switch
        {
            ConstraintDefinition { Name: { } name } constraint when IsSystems(name) => constraint with { Name = null },
            CreateIndexStatement index when IsSystems(index.Name.Name) => index with { Name = new(null, $"_{index.Name.Name}") },
            QualifiedName name => name with { Schema = null },
            LiteralExpression { Value.Kind: >= SqlKind.Binary } literal =>
                new CastExpression(new LiteralExpression(SqlValue.From(SqlText.Format(literal.Value))), SqlType.Of(literal.Value.Kind)),
            _ => part,
        },
        SqlText.Delimit);

    /// <summary>Null for a default that 1.8 does not take.</summary>
    public static string? Default(Expression value, SqlType type) => value switch
    {
        LiteralExpression { Value.Kind: SqlKind.Double } literal when !double.IsFinite(literal.Value.AsDouble) => null,
        LiteralExpression literal when type.Name != SqlType.Other.Name =>
            LegacyTypes.Literal(SqlConvert.To(literal.Value, type.Kind), type),
        SignExpression { IsNegative: true, Operand: LiteralExpression number } when type.Kind.IsNumber() && number.Value.Kind.IsNumber() =>
            $"-{number}",
        ColumnExpression name when name.AsFunction() is { } call => Default(call, type),
        FunctionCall { Name: "CURRENT_TIMESTAMP" or "NOW" or "LOCALTIMESTAMP" } when type.Kind == SqlKind.Timestamp => "CURRENT_TIMESTAMP",
        FunctionCall { Name: "CURRENT_DATE" or "CURDATE" or "CURRENT_TIMESTAMP" or "NOW" } when type.Kind == SqlKind.Date => "CURRENT_DATE",
        FunctionCall { Name: "CURRENT_TIME" or "CURTIME" or "CURRENT_TIMESTAMP" or "NOW" } when type.Kind == SqlKind.Time => "CURRENT_TIME",
        _ => null,
    };

    // 1.8 generates such names itself, without looking whether they are taken.
    private static bool IsSystems(string name) => name.StartsWith("SYS_", StringComparison.Ordinal);
}
