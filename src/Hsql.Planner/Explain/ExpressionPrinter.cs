using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Explain;

/// <summary>Writes bound expressions much as SQL would. Subqueries appear by number.</summary>
internal sealed class ExpressionPrinter
{
    private const int LongestList = 20;

    private readonly Dictionary<PlanColumn, string> _labels = [];
    private readonly Dictionary<PlanNode, int> _numbers = new(ReferenceEqualityComparer.Instance);

    /// <summary>The subqueries met so far; the first is number 1.</summary>
    public List<BoundSubquery> Subqueries { get; } = [];

    public static string List<T>(IReadOnlyCollection<T> items, Func<T, string> print, string separator = ", ") =>
        string.Join(separator, items.Take(LongestList).Select(print))
        + (items.Count > LongestList ? $"{separator}... {items.Count - LongestList} more" : "");

    /// <summary>Gives a computed column the text that stands for it further up the plan, and returns that text.</summary>
    public string Label(PlanColumn column, string text)
    {
        const int LongestLabel = 80;
        _labels[column] = text.Length > LongestLabel ? text[..LongestLabel] + "..." : text;
        return text;
    }

    public string Print(PlanColumn column) => _labels.GetValueOrDefault(column, column.Name);

    public string Print(IReadOnlyCollection<BoundExpression> expressions) => List(expressions, Print);

    public string Print(BoundExpression expression)
    {
        StackGuard.Check();
        var operands = expression.Operands;
        string Infix(string symbol) => List(operands, Nested, $" {symbol} ");
        return expression switch
        {
            BoundConstant constant => SqlText.ToLiteral(constant.Value),
            BoundParameter parameter => $"?{parameter.Index + 1}",
            BoundColumn reference => Print(reference.Column),
            BoundCast => $"CAST({Print(operands[0])} AS {expression.Type})",
            BoundArithmetic arithmetic => Infix(arithmetic.Operator.Symbol()),
            BoundNegation => $"-{Nested(operands[0])}",
            BoundConcatenation => Infix("||"),
            BoundCall call => $"{call.Function.Name}({Print(operands)})",
            BoundCase => $"CASE({Print(operands)})",
            BoundCoalesce => $"COALESCE({Print(operands)})",
            BoundLet => $"WITH VALUE = {Nested(operands[0])}: {Print(operands[1])}",
            BoundComparison test => Infix(test.Operator.Symbol()),
            BoundIsDistinct => Infix("IS DISTINCT FROM"),
            BoundIsNull test => $"{Nested(operands[0])} IS {(test.IsNegated ? "NOT " : "")}NULL",
            BoundNot => $"NOT {Nested(operands[0])}",
            BoundJunction junction =>
                List(operands, part => part is BoundJunction ? Nested(part) : Print(part), junction.IsAnd ? " AND " : " OR "),
            BoundInList => $"{Nested(operands[0])} IN ({Print(operands[1..])})",
            BoundLike => $"{Nested(operands[0])} LIKE {List(operands[1..], Nested, " ESCAPE ")}",
            BoundAny any => $"{Nested(operands[0])} {any.Operator.Symbol()} ANY {Number(any)}",
            BoundRowAny any => $"({Print(operands[..any.Collations.Length])}) {any.Operator.Symbol()} ANY {Number(any)}",
            BoundExists exists => $"EXISTS {Number(exists)}",
            BoundSubquery subquery => Number(subquery),
            _ => "VALUE",
        };
    }

    private string Nested(BoundExpression operand) =>
        operand.Operands.IsEmpty || operand is BoundCall or BoundCast or BoundCase or BoundCoalesce or BoundScalarSubquery
            ? Print(operand)
            : $"({Print(operand)})";

    private string Number(BoundSubquery subquery)
    {
        if (_numbers.TryAdd(subquery.Plan, Subqueries.Count + 1))
        {
            Subqueries.Add(subquery);
        }

        return $"(subquery {_numbers[subquery.Plan]})";
    }
}
