using System.Collections.Frozen;
using Hsql.Cli.Transfer.Reporting;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Fitting;

/// <summary>The SQL that means the same in Hsql, SQLite and PostgreSQL. That an engine accepts a function's name is not enough.</summary>
internal static class CommonSql
{
    private static readonly FrozenSet<string> Functions =
    [
        "COUNT", "SUM", "MIN", "MAX", "AVG", "ABS", "ROUND", "COALESCE", "NULLIF", "UPPER", "LOWER", "LENGTH", "TRIM", "LTRIM", "RTRIM",
        "REPLACE", "SUBSTR", "SUBSTRING", "MOD", "SQRT", "FLOOR", "CEILING", "ROW_NUMBER", "RANK", "DENSE_RANK", "LAG", "LEAD",
        "CURRENT_DATE", "CURRENT_TIME", "CURRENT_TIMESTAMP",
    ];

    /// <summary>Gives a function the name that all three know.</summary>
    public static SyntaxNode Respell(SyntaxNode node) => node is not FunctionCall call ? node : call with
    {
        Name = call.Name switch
        {
            "UCASE" => "UPPER",
            "LCASE" => "LOWER",
            "IFNULL" or "NVL" => "COALESCE",
            "CHAR_LENGTH" or "CHARACTER_LENGTH" => "LENGTH",
            "CEIL" => "CEILING",
            "NOW" or "LOCALTIMESTAMP" => "CURRENT_TIMESTAMP",
            "CURDATE" => "CURRENT_DATE",
            "CURTIME" => "CURRENT_TIME",
            var name => name,
        },
    };

    /// <summary>Whether a tree can go to another engine. If not, or if its results may differ there, that is noted.</summary>
    public static bool Admits(SyntaxNode node, string subject, Notes notes)
    {
        var parts = SqlPrinter.Parts(node);
        var obstacle = parts.Select(Respell).Select(part => part switch
        {
            FunctionCall call when !Functions.Contains(call.Name) => $"the function {call.Name} differs between engines",
            ArithmeticExpression sum when IsText(sum.Left) || IsText(sum.Right) => "arithmetic on text differs between engines",
            _ => null,
        }).FirstOrDefault(reason => reason is not null);
        return obstacle is null || notes.Skip(subject, obstacle);
    }

    public static void WarnOfDifferences(SyntaxNode node, string subject, Notes notes)
    {
        if (SqlPrinter.Parts(node).Any(part => part is LikeExpression or ArithmeticExpression { Operator: ArithmeticOperator.Divide }
            or FunctionCall { Name: "AVG" }))
        {
            notes.Change(subject, "the target has its own rules for the digits of a quotient or average, and for case in LIKE");
        }
    }

    /// <summary>A column's default, with a constant in the column's own type and SYSDATE or its like as a call.</summary>
    public static Expression? DefaultOf(ColumnDefinition column) => column.Default switch
    {
        LiteralExpression { Value.IsNull: true } => null,
        LiteralExpression literal => new LiteralExpression(SqlConvert.To(literal.Value, column.Type.Kind)),
        ColumnExpression name when name.AsFunction() is { } call => call,
        var other => other,
    };

    private static bool IsText(Expression operand) => operand is LiteralExpression { Value.Kind: SqlKind.Text };
}
