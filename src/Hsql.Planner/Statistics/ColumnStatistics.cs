namespace Hsql.Planner.Statistics;

/// <summary>How the values of a column are spread, judged from a sample. The sorted sample is its own histogram.</summary>
/// <remarks>A share is a fraction of all the table's rows, those with NULL included.</remarks>
public sealed class ColumnStatistics
{
    // A value that the sample has fewer times than this may be there by chance.
    private const int LeastCommonCount = 5;

    private readonly SqlValue[] _sample;
    private readonly Collation _collation;

    // The positions in the sample of the values that are not NULL, in the order of the values.
    private readonly int[] _order;
    private readonly int _commonCount;
    private readonly double _rareShare;

    /// <summary>Summarises a sample.</summary>
    /// <param name="sample">Values from rows spread evenly over the table, in its order. The array is kept.</param>
    /// <param name="runShare">The share of rows whose value differs from that of the next row.</param>
    /// <param name="rows">The size of the table.</param>
    /// <param name="collation">The column's order.</param>
    public ColumnStatistics(SqlValue[] sample, double runShare, long rows, Collation collation)
    {
        ArgumentNullException.ThrowIfNull(sample);
        ArgumentOutOfRangeException.ThrowIfZero(sample.Length);
        (_sample, _collation) = (sample, collation);
        _order = [.. Enumerable.Range(0, sample.Length).Where(i => !sample[i].IsNull)];
        var descents = Enumerable.Range(0, _order.Length).Count(i => i > 0 && Compare(At(i - 1), At(i)) > 0);
        (IsClustered, IsSorted) = (descents * 10 < _order.Length, descents == 0);
        SortOrder();
        ValueShare = (double)_order.Length / sample.Length;

        var isWhole = sample.Length >= rows;
        _commonCount = isWhole ? 1 : LeastCommonCount;
        var counts = CountEach();
        var rare = counts.FindAll(count => count < _commonCount);
        var common = counts.Count - rare.Count;
        var rareValues = Math.Max(rare.Count, Math.Min(Extrapolate(rare, runShare * rows / sample.Length), RoomForValues() - common));
        Distinct = Math.Max(1, common + rareValues);
        _rareShare = (rare.Count == 0 ? 0.5 : rare.Sum() / rareValues) / sample.Length;
        EqualShares = (_rareShare, Math.Max(_rareShare, common == 0 ? 0 : (double)counts.Max() / sample.Length));
    }

    /// <summary>The number of different values, without NULL; at least 1.</summary>
    public double Distinct { get; }

    /// <summary>The share of rows that are not NULL.</summary>
    public double ValueShare { get; }

    /// <summary>Whether the rows are stored in about the order of the values.</summary>
    public bool IsClustered { get; }

    /// <summary>Whether no sampled row is out of that order.</summary>
    public bool IsSorted { get; }

    /// <summary>The least and the most that <see cref="ShareOf"/> gives for any value.</summary>
    internal (double Least, double Most) EqualShares { get; }

    /// <summary>The sampled values, in the table's order.</summary>
    internal ReadOnlySpan<SqlValue> Sample => _sample;

    internal double ShareOf(in SqlValue value)
    {
        if (value.IsNull)
        {
            return 0;
        }

        var count = CountBelow(value, orEqual: true) - CountBelow(value, orEqual: false);
        return count >= _commonCount ? (double)count / _sample.Length : _rareShare;
    }

    /// <summary>The share of rows below a value that is not NULL. Between two sampled numbers or times it rises evenly.</summary>
    internal double ShareBelow(in SqlValue value, bool orEqual)
    {
        var count = CountBelow(value, orEqual);
        if (count == 0 || count == _order.Length || _commonCount == 1)
        {
            return (double)count / _sample.Length;
        }

        var low = Measure(At(count - 1));
        var part = (Measure(value) - low) / (Measure(At(count)) - low);
        return (count + (part is >= 0 and <= 1 ? part - 0.5 : 0)) / _sample.Length;
    }

    private static double Measure(in SqlValue value) => value.Kind switch
    {
        SqlKind.Double => value.AsDouble,
        SqlKind.Decimal => (double)value.Unscaled / Math.Pow(10, value.Scale),
        _ => value.Kind.UsesBits() ? value.Bits : double.NaN,
    };

    // Haas and Stokes' estimator. It counts runs of equal neighbours and not rows, since a sample never meets a short run twice.
    private static double Extrapolate(List<int> counts, double runsPerSampledRow)
    {
        double sampled = counts.Sum(), once = counts.Count(count => count == 1);
        return sampled == 0 ? 0 : sampled * counts.Count / (sampled - once + (once / Math.Max(1, runsPerSampledRow)));
    }

    // A first query waits for this, and plain keys sort several times faster than values do.
    private void SortOrder()
    {
        var kind = _order.Length == 0 ? SqlKind.Null : At(0).Kind;
        if (kind.OrdersByBits())
        {
            Array.Sort(Array.ConvertAll(_order, i => _sample[i].Bits), _order);
        }
        else if (kind == SqlKind.Double && !Array.Exists(_order, i => double.IsNaN(_sample[i].AsDouble)))
        {
            Array.Sort(Array.ConvertAll(_order, i => _sample[i].AsDouble), _order);
        }
        else
        {
            Array.Sort(_order, (x, y) => Compare(_sample[x], _sample[y]));
        }
    }

    private ref SqlValue At(int rank) => ref _sample[_order[rank]];

    private int Compare(in SqlValue left, in SqlValue right) => SqlOrder.Compare(left, right, _collation);

    private double RoomForValues() =>
        _order.Length > 0 && At(0).Kind.OrdersByBits() ? Measure(At(_order.Length - 1)) - Measure(At(0)) + 1 : double.MaxValue;

    private List<int> CountEach()
    {
        List<int> counts = [];
        for (int start = 0, end = 1; end <= _order.Length; end++)
        {
            if (end == _order.Length || Compare(At(start), At(end)) != 0)
            {
                counts.Add(end - start);
                start = end;
            }
        }

        return counts;
    }

    private int CountBelow(in SqlValue value, bool orEqual)
    {
        var (low, high) = (0, _order.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Compare(At(middle), value) < (orEqual ? 1 : 0) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
