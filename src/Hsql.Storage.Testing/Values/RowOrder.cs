namespace Hsql.Storage.Testing;

/// <summary>What a <see cref="ColumnOrder"/> means for whole rows.</summary>
internal static class RowOrder
{
    public static Comparer<SqlValue[]> By(ColumnOrder order, Collation collation) => Comparer<SqlValue[]>.Create((leftRow, rightRow) =>
    {
        var (left, right) = (leftRow[order.Column], rightRow[order.Column]);
        var isReversed = left.IsNull || right.IsNull ? !order.NullsFirst : order.IsDescending;
        return isReversed ? SqlOrder.Compare(right, left, collation) : SqlOrder.Compare(left, right, collation);
    });
}
