using Hsql.Planner.Expressions;

namespace Hsql.Planner.Statistics;

/// <summary>A condition between one column and values that can be peeked at. A cached plan measures it again for each run.</summary>
internal abstract class ColumnTest
{
    /// <summary>The least and the most that <see cref="Share"/> gives for any parameters but NULL.</summary>
    public virtual (double Least, double Most) Shares => (0, 1);

    public abstract double Share(ReadOnlySpan<SqlValue> parameters);
}

/// <summary>An equality or an IN list.</summary>
internal sealed class ListTest(ColumnStatistics column, BoundExpression[] values) : ColumnTest
{
    public override (double Least, double Most) Shares =>
        (column.EqualShares.Least * values.Length, column.EqualShares.Most * values.Length);

    public override double Share(ReadOnlySpan<SqlValue> parameters)
    {
        var share = 0.0;
        foreach (var value in values)
        {
            share += column.ShareOf(Peek.At(value, parameters));
        }

        return Math.Min(share, column.ValueShare);
    }
}

/// <summary>All the inequalities of a column, as one interval.</summary>
internal sealed class IntervalTest(ColumnStatistics column, BoundComparison[] bounds) : ColumnTest
{
    public override double Share(ReadOnlySpan<SqlValue> parameters)
    {
        var (low, high) = (0.0, column.ValueShare);
        foreach (var (op, _, operands) in bounds)
        {
            if (Peek.At(operands[1], parameters) is not { IsNull: false } value)
            {
                return 0;
            }

            var below = column.ShareBelow(value, orEqual: op is ComparisonOperator.Greater or ComparisonOperator.LessOrEqual);
            (low, high) = op is ComparisonOperator.Less or ComparisonOperator.LessOrEqual
                ? (low, Math.Min(high, below))
                : (Math.Max(low, below), high);
        }

        return Math.Max(high - low, column.EqualShares.Least);
    }
}

/// <summary>LIKE without an escape.</summary>
internal sealed class LikeTest(ColumnStatistics column, BoundExpression pattern, bool ignoresCase) : ColumnTest
{
    private const int MostTried = 1024;

    private volatile Tuple<string, double>? _last;

    public override double Share(ReadOnlySpan<SqlValue> parameters)
    {
        if (Peek.At(pattern, parameters) is not { Kind: SqlKind.Text, AsText: var text })
        {
            return 0;
        }

        if (text.AsSpan().IndexOfAny('%', '_') == text.Length - 1 && text.EndsWith('%'))
        {
            var (low, high) = (SqlValue.From(text[..^1]), SqlValue.From(text[..^1] + char.MaxValue));
            return Math.Max(column.ShareBelow(high, orEqual: true) - column.ShareBelow(low, orEqual: false), column.EqualShares.Least);
        }

        return _last is { } last && last.Item1 == text ? last.Item2 : (_last = Tuple.Create(text, Try(text))).Item2;
    }

    private double Try(string text)
    {
        var pieces = text.Split('%', '_');
        var sample = column.Sample;
        var (tried, matches) = (0, 0);
        for (var i = 0; i < sample.Length; i += 1 + (sample.Length / (MostTried + 1)), tried++)
        {
            matches += !sample[i].IsNull && HasInOrder(sample[i].AsText, pieces) ? 1 : 0;
        }

        return Math.Max(matches, 0.5) / tried;
    }

    // An _ counts as a %, which is near enough for an estimate.
    private bool HasInOrder(ReadOnlySpan<char> text, string[] pieces)
    {
        var comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        if (!text.StartsWith(pieces[0], comparison) || !text.EndsWith(pieces[^1], comparison))
        {
            return false;
        }

        foreach (var piece in pieces)
        {
            if (text.IndexOf(piece, comparison) is not (>= 0 and var start))
            {
                return false;
            }

            text = text[(start + piece.Length)..];
        }

        return true;
    }
}
