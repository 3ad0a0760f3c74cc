namespace Hsql.Storage.Testing;

/// <summary>A WHERE condition, with what it means for a row.</summary>
internal sealed record Condition(string Sql, SqlValue[] Parameters, Func<SqlValue[], bool> Holds)
{
    public static Condition Always { get; } = new("TRUE", [], _ => true);

    public static Condition Compare(SqlType[] types, ColumnFilter filter) => new(
        $"C{filter.Column} {Words.Symbol(filter.Operator)} {Cast(types[filter.Column], filter.Value)}",
        [filter.Value],
        row => filter.Matches(row[filter.Column], types[filter.Column].Collation));

    public static Condition In(SqlType[] types, int column, SqlValue[] values) => new(
        $"C{column} IN ({string.Join(", ", values.Select(value => Cast(types[column], value)))})",
        values,
        row => values.Any(
            value => new ColumnFilter(column, ComparisonOperator.Equal, value).Matches(row[column], types[column].Collation)));

    public static Condition IsNull(int column, bool isNull) =>
        new($"C{column} IS {(isNull ? "" : "NOT ")}NULL", [], row => row[column].IsNull == isNull);

    public Condition And(Condition other) =>
        new($"{Sql} AND {other.Sql}", [.. Parameters, .. other.Parameters], row => Holds(row) && other.Holds(row));

    // A bare parameter would be converted to the column's kind.
    private static string Cast(SqlType column, SqlValue value) => value.Kind == column.Kind ? "?" : $"CAST(? AS {SqlType.Of(value.Kind)})";
}
