using System.Globalization;
using Hsql.Manager.Rows;

namespace Hsql.Manager.Pictures;

/// <summary>A row's place in a chart, in percent of the plot from its top left. The title has the exact value.</summary>
internal sealed record Mark(double X, double Y, string Label, string Title);

/// <summary>One column of numbers, on an axis that includes zero and has round steps.</summary>
internal sealed class Chart
{
    private readonly double _low;
    private readonly double _high;

    public Chart(SqlValue[][] rows, int labels, int values)
    {
        var numbers = Array.ConvertAll(rows, row => Number(row[values]));
        var (least, most) = (Math.Min(numbers.Min() ?? 0, 0), Math.Max(numbers.Max() ?? 0, 0));
        var rough = most - least > 1e-300 ? (most - least) / 5 : 1;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        _low = Math.Floor(least / step) * step;
        _high = Math.Max(Math.Ceiling(most / step) * step, _low + step);
        Slot = 100.0 / Math.Max(rows.Length, 1);
        Ticks = [.. Enumerable.Range(0, (int)Math.Round((_high - _low) / step) + 1).Select(i => _low + (i * step))
            .Select(tick => (YOf(tick), tick.ToString(step is < 1e-6 or > 1e9 ? "G3" : "#,0.######", CultureInfo.InvariantCulture)))];
        Marks = [.. rows.Index().Where(row => numbers[row.Index] is not null).Select(row => new Mark(
            (row.Index + 0.5) * Slot,
            YOf(numbers[row.Index]!.Value),
            Cells.Shorten(Cells.Preview(row.Item[labels]), 16),
            $"{Cells.Preview(row.Item[labels])}: {Cells.Preview(row.Item[values])}"))];
    }

    /// <summary>The width that each row has.</summary>
    public double Slot { get; }

    public double Zero => YOf(0);

    public (double Y, string Label)[] Ticks { get; }

    public Mark[] Marks { get; }

    public static string Percent(double value) => string.Create(CultureInfo.InvariantCulture, $"{value:0.###}%");

    // The bound leaves out NaN, the infinities, and what would overflow the axis.
    private static double? Number(SqlValue value) => !value.IsNull && value.Kind.IsNumber()
        && double.TryParse(SqlText.Format(value), CultureInfo.InvariantCulture, out var number) && Math.Abs(number) < 1e300 ? number : null;

    private double YOf(double value) => 100 * (_high - value) / (_high - _low);
}
