using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Hsql.Engine.Execution.Kernels;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Sorting;

/// <summary>The order of an ORDER BY over rows that have the given columns.</summary>
internal sealed class RowOrder(ImmutableArray<SortKey> keys, ImmutableArray<PlanColumn> columns)
{
    private readonly Key[] _keys =
        [.. keys.Select(key => new Key(columns.IndexOf(key.Column), key.Column.Type.Collation, key.IsDescending, key.NullsFirst))];

    public int KeyCount => _keys.Length;

    [MethodImpl(Kernel.Options)]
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

            var order = firstIsNull ? 0 : CompareAt(first, leftRow, second, rightRow, key.Collation);
            if (order != 0)
            {
                return key.IsDescending ? -order : order;
            }
        }

        return 0;
    }

    /// <summary>
    /// Gives each row a number such that a lower number comes first. Rows with equal numbers still need <see cref="Compare"/>.
    /// The numbers of different batches compare too.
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
            DoubleLanes.Rank(column.Doubles, ranks, flip);
        }
        else if (column.Kind == SqlKind.Decimal)
        {
            DoubleLanes.Convert(column, MemoryMarshal.Cast<long, double>(ranks));
            DoubleLanes.Rank(MemoryMarshal.Cast<long, double>(ranks), ranks, flip);
        }
        else if (column.Kind.UsesBits())
        {
            Lanes.Flip(bits[..ranks.Length], flip, ranks);
        }
        else
        {
            for (var row = 0; row < ranks.Length; row++)
            {
                ranks[row] = RankOf(column.ReferenceAt(row) as string, key.Collation) ^ flip;
            }
        }

        for (var row = 0; column.MayHaveNulls && row < ranks.Length; row++)
        {
            ranks[row] = !column.Nulls[row] ? ranks[row] : key.NullsFirst ? long.MinValue : long.MaxValue;
        }
    }

    /// <summary>Ranks some rows, which agree before a part of the keys, by that part. The ranks compare only with each other.</summary>
    [MethodImpl(Kernel.Options)]
    public RankTies Rank(RowBatch batch, ReadOnlySpan<int> rows, KeyPart part, Span<long> ranks)
    {
        var key = _keys[part.Key];
        var column = batch.Columns[key.Position];
        var ties = KeyRanks.Rank(column, key.Collation, rows, part, ranks);
        if (key.IsDescending)
        {
            Lanes.Flip(ranks, -1, ranks);
        }

        var rankOfNull = key.NullsFirst ? long.MinValue : long.MaxValue;
        for (var i = 0; column.MayHaveNulls && i < ranks.Length; i++)
        {
            if (column.Nulls[rows[i]])
            {
                ranks[i] = rankOfNull;
            }
            else if (ranks[i] == rankOfNull)
            {
                ties = new(part, AreEqual: false);
            }
        }

        return ties;
    }

    /// <summary>Whether rows with equal ranks are equal in all keys.</summary>
    public bool Settles(RankTies ties) => ties.AreEqual && ties.Part.Key == _keys.Length - 1;

    /// <summary>The part that orders the rows which share a rank, or null where only <see cref="Compare"/> can.</summary>
    public KeyPart? After(RankTies ties, long rank) => ties switch
    {
        { AreEqual: false, Characters: 0 } => null,
        { AreEqual: false, Part: var part } when rank is not (long.MinValue or long.MaxValue)
            && KeyRanks.GoesOn(_keys[part.Key].IsDescending ? ~rank : rank) => part with { Offset = part.Offset + ties.Characters },
        _ => new KeyPart(ties.Part.Key + 1, 0),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CompareAt(
        ColumnVector first, int leftRow, ColumnVector second, int rightRow, Collation collation) => first.Kind switch
        {
            SqlKind.Text when collation.IsOrdinal =>
                string.CompareOrdinal((string?)first.ReferenceAt(leftRow), (string?)second.ReferenceAt(rightRow)),
            var kind when kind.OrdersByBits()
                || (kind == SqlKind.Decimal && first.Extras[leftRow] == second.Extras[rightRow]
                    && first.References.IsEmpty && second.References.IsEmpty) => first.Bits[leftRow].CompareTo(second.Bits[rightRow]),
            _ => SqlOrder.Compare(first[leftRow], second[rightRow], collation),
        };

    [MethodImpl(Kernel.Options)]
    private static long RankOf(string? value, Collation collation)
    {
        if (value is null || collation.IgnoresCase || collation.Language is not null)
        {
            return 0;
        }

        // A byte for each of the first eight characters. One that needs more ends the rank, as the highest there is.
        var text = collation.IgnoresTrailingSpaces ? value.AsSpan().TrimEnd(' ') : value;
        if (KeyRanks.TryPackEight(text, out var packed))
        {
            return packed ^ long.MinValue;
        }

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
