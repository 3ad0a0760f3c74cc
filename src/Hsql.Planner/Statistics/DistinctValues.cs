using Hsql.Planner.Expressions;

namespace Hsql.Planner.Statistics;

/// <summary>How many different values an expression has in its table, before any condition.</summary>
internal static class DistinctValues
{
    private const double Unknown = 10;
    private const double RowsOfUnknownTable = 100;

    // How far a sample's count of a foreign key may be above that of the key it refers to.
    private const double SamplingError = 2;

    public static double Distinct(this Evidence evidence, BoundExpression value) => evidence.DistinctIfKnown(value) ?? Unknown;

    /// <summary>The number of values that two joined columns draw from, so that one in so many pairs of rows match.</summary>
    public static double Domain(this Evidence evidence, PlanColumn left, PlanColumn right) =>
        evidence.Domains([(left, RowsOfUnknownTable), (right, RowsOfUnknownTable)], sparesSamples: false).Max();

    /// <summary>The distinct values of each of some columns that are joined to each other.</summary>
    /// <param name="evidence">The evidence.</param>
    /// <param name="members">Each column, with the rows of its input.</param>
    /// <param name="sparesSamples">Whether a few rows that meet a unique key are simply taken to find their match.</param>
    public static double[] Domains(this Evidence evidence, IReadOnlyList<(PlanColumn Column, double Rows)> members, bool sparesSamples)
    {
        double AllRows((PlanColumn Column, double Rows) member) => member.Column.Table is { } table ? evidence.Rows(table) : member.Rows;

        // Where nothing is measured, a join is taken to follow a foreign key: to a side that is unique, or else to the smallest.
        var keys = members.Where(member => IsUnique(member.Column)).Select(AllRows).ToList();
        var guess = keys.Count > 0 ? keys.Min() : Math.Max(1, members.Min(AllRows) / 2);
        return [.. members.Select(member => IsUnique(member.Column) ? AllRows(member)
            : (sparesSamples && keys.Count > 0 ? evidence.About(member.Rows) : evidence).Of(member.Column)?.Distinct is not { } measured
                ? guess
            : keys.Count > 0 && measured > guess && measured < guess * SamplingError ? guess
            : measured)];
    }

    /// <summary>The groups that some keys make of so many rows.</summary>
    public static double Groups(this Evidence evidence, IEnumerable<BoundExpression> keys, double rows)
    {
        double Values(BoundExpression key) => evidence.About(rows).DistinctIfKnown(key) ?? Math.Max(Unknown, rows / Unknown);

        // The columns of one table have no more combinations than it has rows.
        var byTable = keys.GroupBy(key => key.GetColumns().FirstOrDefault()?.Table).Select(group => Math.Min(
            group.Aggregate(1.0, (groups, key) => groups * Values(key)),
            group.Key is null ? rows : evidence.Rows(group.Key)));
        return Math.Min(rows, byTable.Aggregate(1.0, (groups, factor) => groups * factor));
    }

    private static double? DistinctIfKnown(this Evidence evidence, BoundExpression value)
    {
        if (value is BoundColumn { Column: { Table: { } table } column })
        {
            return IsUnique(column) ? evidence.Rows(table) : evidence.Of(column)?.Distinct ?? Math.Sqrt(evidence.Rows(table));
        }

        // Arithmetic mostly keeps values apart, and a function mostly does not.
        return value is not BoundSubquery && value.GetColumns().Distinct().Take(2).ToArray() is [var only] && evidence.Of(only) is { } read
            ? value is BoundArithmetic or BoundCast or BoundNegation or BoundConcatenation ? read.Distinct : Math.Sqrt(read.Distinct) + 1
            : null;
    }

    private static bool IsUnique(PlanColumn column) =>
        column.Table is { } table && table.Indexes.Any(index => index is { IsUnique: true, Columns: [var only] } && only == column.Ordinal);
}
