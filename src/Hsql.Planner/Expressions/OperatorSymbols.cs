namespace Hsql.Planner.Expressions;

/// <summary>Operators as SQL writes them.</summary>
internal static class OperatorSymbols
{
    public static string Symbol(this ArithmeticOperator op) => "+-*/%"[(int)op].ToString();

    public static string Symbol(this ComparisonOperator op) => ((ReadOnlySpan<string>)["=", "<>", "<", "<=", ">", ">="])[(int)op];
}
