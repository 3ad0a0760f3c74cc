using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Sorting;

/// <summary>The order of an ORDER BY over rows that have the given columns.</summary>
internal sealed class RowOrder(ImmutableArray<SortKey> keys, ImmutableArray<PlanColumn> columns)
{
    private readonly Key[] _keys =
        [.. keys.Select(key => new Key(columns.IndexOf(key.Column), key.Column.Type.Collation, key.IsDescending, key.NullsFirst))];

    public int Compare(RowBatch left, int leftRow, RowBatch right, int rightRow)
    {
        foreach (var key in _keys)
        {
            var (first, second) = (left.Columns[key.Position], right.Columns[key.Position]);
            var (firstIsNull, secondIsNull) = (first.Nulls[leftRow], second.Nulls[rightRow]);
            if (firstIsNull != secondIsNull)
            {
                return firstIsNull == key.NullsFirst ? -1 : 1;
            }

            var order = firstIsNull ? 0
                : first.Kind.OrdersByBits() ? first.Bits[leftRow].CompareTo(second.Bits[rightRow])
                : SqlOrder.Compare(first[leftRow], second[rightRow], key.Collation);
            if (order != 0)
            {
                return key.IsDescending ? -order : order;
            }
        }

        return 0;
    }

    /// <summary>
    /// Gives each row a number such that a lower number comes first. Rows with equal numbers still need <see cref="Compare"/>.
    /// </summary>
    [MethodImpl(Kernel.Options)]
    public void Rank(RowBatch batch, Span<long> ranks)
    {
        var key = _keys[0];
        var column = batch.Columns[key.Position];
        var flip = key.IsDescending ? -1L : 0;
        var bits = column.Bits;
        if (column.Kind == SqlKind.Double)
        {
            for (var row = 0; row < ranks.Length; row++)
            {
                ranks[row] = RankOf(BitConverter.Int64BitsToDouble(bits[row])) ^ flip;
            }
        }
        else if (column.Kind.UsesBits() && column.Kind != SqlKind.Decimal)
        {
            for (var row = 0; row < ranks.Length; row++)
            {
                ranks[row] = bits[row] ^ flip;
            }
        }
        else
        {
            for (var row = 0; row < ranks.Length; row++)
            {
                ranks[row] = RankOf(column[row], key.Collation) ^ flip;
            }
        }

        for (var row = 0; column.MayHaveNulls && row < ranks.Length; row++)
        {
            ranks[row] = !column.Nulls[row] ? ranks[row] : key.NullsFirst ? long.MinValue : long.MaxValue;
        }
    }

    // Adding zero turns -0 into 0.
    private static long RankOf(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return double.IsNaN(value) ? long.MaxValue : bits ^ ((bits >> 63) & long.MaxValue);
    }

    private static long RankOf(in SqlValue value, Collation collation)
    {
        if (value.Kind == SqlKind.Decimal)
        {
            return RankOf(SqlConvert.To(value, SqlKind.Double).AsDouble);
        }

        if (value.Kind != SqlKind.Text || collation.IgnoresCase || collation.Language is not null)
        {
            return 0;
        }

        // A byte for each of the first eight characters. One that needs more ends the rank, as the highest there is.
        var text = collation.IgnoresTrailingSpaces ? value.AsText.AsSpan().TrimEnd(' ') : value.AsText;
        var (rank, isFull) = (0UL, false);
        for (var i = 0; i < sizeof(long); i++)
        {
            isFull |= i < text.Length && text[i] >= byte.MaxValue;
            rank = (rank << 8) | (isFull ? byte.MaxValue : i < text.Length ? text[i] : 0u);
        }

        return (long)rank ^ long.MinValue;
    }

    private readonly record struct Key(int Position, Collation Collation, bool IsDescending, bool NullsFirst);
}
