using Hsql.Sql;

namespace Hsql.Legacy.Writing;

/// <summary>The queries and conditions that 1.8 is known to take.</summary>
internal static class LegacyQueries
{
    /// <summary>The first part of a tree that 1.8 may refuse, or null.</summary>
    /// <param name="root">A view's query or a check's condition.</param>
    /// <param name="kindsOf">The kinds of all the tables' columns that have a name.</param>
    public static string? Obstacle(SyntaxNode root, Func<string, IEnumerable<SqlKind>> kindsOf)
    {
        return SqlPrinter.Parts(root).FirstOrDefault(part => !IsKnown(part))?.ToString() is { } text
            ? text.Length > 60 ? $"{text[..60]}..." : text
            : null;

        bool IsTime(Expression operand) => operand switch
        {
            ColumnExpression column => kindsOf(column.Name).Any(kind => kind >= SqlKind.Date),
            LiteralExpression literal => literal.Value.Kind >= SqlKind.Date,
            CastExpression cast => cast.Type.Kind >= SqlKind.Date,
            FunctionCall call => call.Name.StartsWith("CUR", StringComparison.Ordinal) || call.Name == "NOW"
                || (call.Name is "MIN" or "MAX" or "COALESCE" or "IFNULL" && call.Arguments.Any(IsTime)),
            _ => false,
        };

        bool IsText(Expression operand) => operand switch
        {
            ColumnExpression column => kindsOf(column.Name).DefaultIfEmpty().All(kind => kind == SqlKind.Text),
            LiteralExpression literal => literal.Value.Kind is SqlKind.Text or SqlKind.Null,
            CastExpression cast => cast.Type.Kind == SqlKind.Text,
            _ => operand is ConcatExpression or FunctionCall { Name: "UPPER" or "LOWER" or "CONCAT" or "LEFT" or "SUBSTRING" },
        };

        // 1.8 converts a text constant to the type of the others as it reads the definition.
        bool Agree(IEnumerable<Expression> branches) =>
            !branches.Any(branch => branch is LiteralExpression { Value.Kind: SqlKind.Text }) || branches.All(IsText);

        bool IsKnown(SyntaxNode part) => part switch
        {
            Query query => query is { With: [], Limit: null, Offset: null, Body: not Query }
                && (query.OrderBy is [] || (ReferenceEquals(query, root) && query.Body is SelectBody { GroupBy: [], IsDistinct: false })),
            OrderItem item => item is { NullsFirst: null, Expression: ColumnExpression },
            SelectBody select => select is { From.Count: > 0, Windows: [] } && select.GroupBy.All(key => key is ColumnExpression)
                && !select.Items.Any(item => item.Expression is LiteralExpression { Value.IsNull: true }),
            SetOperationBody operation => (!operation.IsAll || operation.Operator == SetOperator.Union)
                && operation.Operands.All(operand => operand is SelectBody),
            JoinSource join => join is { Type: JoinType.Inner or JoinType.Left, On: { } on, Right: not JoinSource }
                && (join.Type == JoinType.Inner || SqlPrinter.Parts(on).All(IsPlainComparison)),
            DerivedSource derived => !derived.IsLateral,
            TableAlias alias => alias.Columns is [],
            LiteralExpression literal => literal.Value.Kind <= SqlKind.Timestamp,
            CastExpression cast => cast.Type.Kind <= SqlKind.Timestamp,
            ArithmeticExpression sum => sum.Operator <= ArithmeticOperator.Divide && !IsTime(sum.Left) && !IsTime(sum.Right),
            CaseExpression choice => choice.Else is { } last && Agree(choice.Whens.Select(branch => branch.Then).Append(last)),
            FunctionCall { Name: "COALESCE" or "IFNULL" or "NULLIF" } call when !Agree(call.Arguments) => false,
            InExpression test => IsValue(test.Operand) && !test.Items.Any(item => item is LiteralExpression { Value.IsNull: true }),
            ComparisonExpression test => IsValue(test.Left) && IsValue(test.Right),
            IsNullExpression test => IsValue(test.Operand),
            BetweenExpression test => IsValue(test.Operand),
            QuantifiedExpression test => test is { Operator: ComparisonOperator.Equal, IsAll: false },
            ColumnExpression column => column.AsFunction() is null,
            FunctionCall call => call is { OrderBy: [], Filter: null, Over: null } && TakesArguments(call.Name, call.Arguments.Count),
            _ => part is QualifiedName or NamedSource or SelectItem or StarExpression or SignExpression or ConcatExpression or WhenClause
                or LogicalExpression or NotExpression or LikeExpression or ExistsExpression or SubqueryExpression,
        };
    }

    /// <summary>A check that lets NULL pass, which 1.8 does not always do by itself. Null where there is no simple one.</summary>
    public static Expression? UnlessUnknown(Expression condition, Func<string, bool> isNullable)
    {
        if (condition is LogicalExpression logical)
        {
            List<Expression> operands = [.. logical.Operands.Select(operand => UnlessUnknown(operand, isNullable)).OfType<Expression>()];
            return operands.Count == logical.Operands.Count ? logical with { Operands = [.. operands] } : null;
        }

        var parts = SqlPrinter.Parts(condition);
        List<Expression> guards = [.. parts.OfType<ColumnExpression>().Where(column => isNullable(column.Name)).Distinct()
            .Select(column => new IsNullExpression(column))];
        return condition switch
        {
            _ when parts.Any(part => part is Query or FunctionCall { Arguments: [] }) => null,
            ColumnExpression or LiteralExpression => null,
            IsNullExpression or NotExpression { Operand: IsNullExpression } => condition,
            _ when guards.Count == 0 => condition,

            // With these, a NULL need not make the whole unknown.
            _ when parts.Any(part => part is LogicalExpression or IsNullExpression or CaseExpression
                or FunctionCall { Name: "COALESCE" or "IFNULL" or "NULLIF" }) => null,
            _ => new LogicalExpression(IsAnd: false, [.. guards, condition]),
        };
    }

    private static bool IsValue(Expression operand) => operand is not (ComparisonExpression or LogicalExpression or NotExpression
        or IsNullExpression or BetweenExpression or LikeExpression or InExpression or QuantifiedExpression or ExistsExpression);

    private static bool IsPlainComparison(SyntaxNode part) =>
        part is ComparisonExpression or LogicalExpression or ColumnExpression or QualifiedName or LiteralExpression;

    private static bool TakesArguments(string function, int count) => function switch
    {
        "CURRENT_DATE" or "CURRENT_TIME" or "CURRENT_TIMESTAMP" or "NOW" or "CURDATE" or "CURTIME" => count == 0,
        "COUNT" or "SUM" or "MIN" or "MAX" or "AVG" or "ABS" or "UPPER" or "LOWER" or "UCASE" or "LCASE" or "LENGTH" or "LTRIM" or "RTRIM"
            or "FLOOR" or "CEILING" or "SQRT" or "YEAR" or "MONTH" or "DAYOFMONTH" or "HOUR" or "MINUTE" or "SECOND" => count == 1,
        "IFNULL" or "NULLIF" or "ROUND" or "MOD" or "CONCAT" or "LEFT" or "RIGHT" => count == 2,
        "REPLACE" or "DATEDIFF" or "SUBSTR" or "SUBSTRING" => count == 3,
        "COALESCE" => count >= 2,
        _ => false,
    };
}
