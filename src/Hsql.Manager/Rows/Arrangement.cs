using System.Collections.Immutable;
using System.Data.Common;

namespace Hsql.Manager.Rows;

/// <summary>How a grid is filtered and sorted. What the user typed reaches the database only as parameters.</summary>
internal sealed record Arrangement(ImmutableDictionary<int, string> Filters, int? SortColumn = null, bool Descends = false)
{
    private static readonly string[] Operators = ["<=", ">=", "<>", "!=", "=", "<", ">"];

    public static Arrangement None => new(ImmutableDictionary<int, string>.Empty);

    public static bool Compares(DbColumn column) => column.DataTypeName != "OTHER";

    /// <summary>Ascending, then descending, then not at all.</summary>
    public Arrangement Sorted(int column) =>
        SortColumn == column ? new(Filters, Descends ? null : column, !Descends) : new(Filters, column);

    public Arrangement Filtered(int column, string filter) =>
        this with { Filters = filter.Trim() == "" ? Filters.Remove(column) : Filters.SetItem(column, filter.Trim()) };

    public (string Sql, List<SqlValue> Values) Where(string[] names, IReadOnlyList<DbColumn> columns)
    {
        List<SqlValue> values = [];
        string[] conditions = [.. Filters.Select(filter => Condition(names[filter.Key], columns[filter.Key], filter.Value, values))];
        return (conditions.Length == 0 ? "" : $" WHERE {string.Join(" AND ", conditions)}", values);
    }

    /// <summary>The key breaks ties, or else the other columns do, so that no row is on two pages.</summary>
    public string OrderBy(string[] names, IReadOnlyList<DbColumn> columns, int[] key)
    {
        var ties = key is [] && SortColumn is not null ? Enumerable.Range(0, names.Length).Where(i => Compares(columns[i])) : key;
        var terms = ties.Where(i => i != SortColumn).Select(i => names[i]).ToList();
        if (SortColumn is { } column)
        {
            terms.Insert(0, Descends ? $"{names[column]} DESC" : names[column]);
        }

        return terms.Count == 0 ? "" : $" ORDER BY {string.Join(", ", terms)}";
    }

    private static string Condition(string name, DbColumn column, string filter, List<SqlValue> values)
    {
        if (filter.ToUpperInvariant() is ("NULL" or "NOT NULL") and var test)
        {
            return $"{name} IS {test}";
        }

        var comparison = Array.Find(Operators, sign => filter.StartsWith(sign, StringComparison.Ordinal));
        if (comparison is not null || column.DataType!.IsPrimitive || column.DataType == typeof(decimal))
        {
            values.Add(SqlValue.From(filter[(comparison?.Length ?? 0)..].Trim()));
            return $"{name} {comparison ?? "="} ?";
        }

        values.Add(SqlValue.From($"%{string.Concat(filter.Select(c => c is '%' or '_' or '!' ? $"!{c}" : $"{c}"))}%"));
        return $"LOWER(CAST({name} AS VARCHAR)) LIKE LOWER(?) ESCAPE '!'";
    }
}
