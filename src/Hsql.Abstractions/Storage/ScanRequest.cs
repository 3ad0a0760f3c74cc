namespace Hsql.Storage;

/// <summary>
/// What a query wants of a table. All but the columns is an offer to do less: the engine filters, sorts and limits again.
/// </summary>
/// <remarks>A row may be left out only if it fails a condition, or by <see cref="Limit"/>.</remarks>
/// <param name="Columns">The positions of the wanted columns, one for each vector of a batch. There may be none.</param>
public sealed record ScanRequest(IReadOnlyList<int> Columns)
{
    /// <summary>Comparisons that every wanted row meets.</summary>
    public IReadOnlyList<ColumnFilter> Filters { get; init; } = [];

    /// <summary>IN conditions that every wanted row meets.</summary>
    public IReadOnlyList<ListFilter> Lists { get; init; } = [];

    /// <summary>IS [NOT] NULL conditions that every wanted row meets.</summary>
    public IReadOnlyList<NullFilter> Nulls { get; init; } = [];

    /// <summary>The order in which <see cref="Limit"/> counts. It is empty where any rows will do.</summary>
    public IReadOnlyList<ColumnOrder> Order { get; init; } = [];

    /// <summary>How many rows are enough. Only a source that applies every condition and the order exactly may stop there.</summary>
    public long? Limit { get; init; }
}

/// <summary>The condition <c>column IN (values)</c>.</summary>
/// <param name="Column">The column's position in the table.</param>
/// <param name="Values">One or more values, each as in <see cref="ColumnFilter"/>.</param>
public readonly record struct ListFilter(int Column, IReadOnlyList<SqlValue> Values);

/// <summary>The condition <c>column IS [NOT] NULL</c>.</summary>
/// <param name="Column">The column's position in the table.</param>
/// <param name="IsNull">Whether wanted rows have NULL there.</param>
public readonly record struct NullFilter(int Column, bool IsNull);

/// <summary>One key of an order, by <see cref="SqlOrder"/> under the column's collation.</summary>
/// <param name="Column">The column's position in the table.</param>
/// <param name="IsDescending">Whether high values come first.</param>
/// <param name="NullsFirst">Whether NULL comes before every value, in either direction.</param>
public readonly record struct ColumnOrder(int Column, bool IsDescending, bool NullsFirst);
