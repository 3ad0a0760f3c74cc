namespace Hsql.Storage;

/// <summary>
/// The condition <c>column operator value</c>, by <see cref="SqlOrder"/> under the column's collation. NULL never meets it.
/// </summary>
/// <param name="Column">The column's position in the table.</param>
/// <param name="Operator">The comparison.</param>
/// <param name="Value">A value that is not NULL: of the column's kind, or any number for a numeric column.</param>
public readonly record struct ColumnFilter(int Column, ComparisonOperator Operator, SqlValue Value)
{
    /// <summary>Whether a value of the column meets the condition.</summary>
    public bool Matches(in SqlValue value, Collation collation) => !value.IsNull && (Operator, SqlOrder.Compare(value, Value, collation))
        is (ComparisonOperator.Equal or ComparisonOperator.LessOrEqual or ComparisonOperator.GreaterOrEqual, 0)
        or (ComparisonOperator.NotEqual or ComparisonOperator.Less or ComparisonOperator.LessOrEqual, < 0)
        or (ComparisonOperator.NotEqual or ComparisonOperator.Greater or ComparisonOperator.GreaterOrEqual, > 0);
}
