using Hsql.Engine.Execution.Sorting;

namespace Hsql.Engine.Execution.Windows;

/// <summary>A walk over sorted rows that knows the present row's partition and its peers. Every end is exclusive.</summary>
internal sealed class Partition(RowOrder partitionKeys, RowOrder orderKeys)
{
    // Where each group of peers starts, and then the partition's end.
    private int[] _groupStarts = [];

    public int Row { get; private set; } = -1;

    public int Start { get; private set; }

    public int End { get; private set; }

    /// <summary>The number of groups of peers before the present row's.</summary>
    public int Group { get; private set; }

    public int PeersStart => _groupStarts[Group];

    public int PeersEnd => _groupStarts[Group + 1];

    private int GroupCount { get; set; }

    /// <summary>The first row of a group, or the nearer end of the partition where there is no such group.</summary>
    public int StartOfGroup(long group) => _groupStarts[Math.Clamp(group, 0, GroupCount)];

    public void MoveNext(RowBatch rows)
    {
        if (++Row < End)
        {
            Group += Row == PeersEnd ? 1 : 0;
            return;
        }

        (Start, Group, GroupCount) = (Row, 0, 0);
        for (; End < rows.Count && (End == Start || partitionKeys.Compare(rows, Start, rows, End) == 0); End++)
        {
            if (End == Start || orderKeys.Compare(rows, End - 1, rows, End) != 0)
            {
                Scratch.Grow(ref _groupStarts, GroupCount + 2);
                _groupStarts[GroupCount++] = End;
            }
        }

        _groupStarts[GroupCount] = End;
    }

    public void Clear()
    {
        (Row, End) = (-1, 0);
        Scratch.Reset(ref _groupStarts);
    }
}
