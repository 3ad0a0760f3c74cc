namespace Hsql.Storage;

/// <summary>
/// The condition <c>column operator value</c>, by <see cref="SqlOrder"/> under the column's collation. NULL never meets it.
/// </summary>
/// <param name="Column">The column's position in the table.</param>
/// <param name="Operator">The comparison.</param>
/// <param name="Value">A value that is not NULL: of the column's kind, or any number for a numeric column.</param>
public readonly record struct ColumnFilter(int Column, ComparisonOperator Operator, SqlValue Value);
