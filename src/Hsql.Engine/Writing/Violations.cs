using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Tables;

namespace Hsql.Engine.Writing;

/// <summary>The errors of constraints, each naming the constraint and the values that broke it.</summary>
internal static class Violations
{
    private const int MaxShownLength = 80;

    public static HsqlException Null(Table table, Column column) =>
        SqlError.NullNotAllowed.With($"Column {table.Name}.{column.Name} cannot be NULL.");

    public static HsqlException Check(Table table, CheckConstraint check, ReadOnlySpan<SqlValue> row) => SqlError.CheckViolation.With(
        $"Check constraint {check.Name} of table {table.Name}, {check.Condition}, is false for the row {Show(row)}.");

    public static HsqlException Duplicate(Table table, TableIndex index, ReadOnlySpan<SqlValue> key) => index.Constraint is { } constraint
        ? SqlError.UniqueConstraintViolation.With(
            $"Duplicate key {Show(table, index, key)} violates {(index.IsPrimaryKey ? "primary key" : "unique constraint")} "
            + $"{constraint} of table {table.Name}.")
        : SqlError.UniqueIndexViolation.With(
            $"Duplicate key {Show(table, index, key)} violates unique index {index.Name} of table {table.Name}.");

    public static HsqlException NoParent(Reference reference, ReadOnlySpan<SqlValue> key) => SqlError.NoParentRow.With(
        $"Foreign key {reference.Key.Name} of table {reference.Child.Name} is violated: "
        + $"table {reference.Parent.Name} has no row with {Show(reference.Parent, reference.ParentIndex, key)}.");

    public static HsqlException StillReferenced(Reference reference, ReadOnlySpan<SqlValue> key) => SqlError.RowIsReferenced.With(
        $"Foreign key {reference.Key.Name} of table {reference.Child.Name} still refers to "
        + $"the row of table {reference.Parent.Name} with {Show(reference.Parent, reference.ParentIndex, key)}.");

    public static HsqlException MatchedTwice(Table table, IWritableRows rows, long rowId)
    {
        var columns = table.PrimaryKey?.Stored.Columns ?? table.Rows.AllColumns;
        var values = new SqlValue[columns.Length];
        rows.Read(rowId, columns, values);
        return SqlError.SingleValueExpected.With(
            $"MERGE would change the row of table {table.Name} with ({string.Join(", ", table.NamesOf(columns))}) = {Show(values)} twice: "
            + "more than one source row matches it.");
    }

    private static string Show(Table table, TableIndex index, ReadOnlySpan<SqlValue> key) =>
        $"({string.Join(", ", table.NamesOf(index.Columns))}) = {Show(key)}";

    public static string Show(ReadOnlySpan<SqlValue> values) => $"({string.Join(", ", values.ToArray().Select(Show))})";

    private static string Show(SqlValue value)
    {
        var text = value.ToString();
        text = text.Length > MaxShownLength ? $"{text[..MaxShownLength]}..." : text;
        return value.Kind == SqlKind.Text ? $"'{text}'" : text;
    }
}
