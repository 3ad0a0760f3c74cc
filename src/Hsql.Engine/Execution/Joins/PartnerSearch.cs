using System.Runtime.CompilerServices;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Joins;

/// <summary>Finds which rows of a semi or anti join have a partner, and stops at the first. It only reads the table.</summary>
/// <remarks>Both searches take the first row of the table that has each left row's key.</remarks>
internal sealed class PartnerSearch(JoinTable table, JoinCondition? condition, StatementContext context)
{
    private const int LinksBetweenChecks = 1 << 16;

    private int[] _rows = [];
    private int[] _leftRows = [];
    private int[] _rightRows = [];
    private bool[] _found = [];

    /// <summary>The rows of the left batch that have a partner, or those that have none.</summary>
    [MethodImpl(Kernel.Options)]
    public ReadOnlySpan<int> Select(RowBatch batch, Span<int> chains, bool withPartner)
    {
        var rows = Scratch.Take(ref _rows, chains.Length);
        if (condition is null)
        {
            return WithKey(chains, withPartner, rows);
        }

        var found = Scratch.Take(ref _found, chains.Length);
        found.Clear();
        var undecided = WithKey(chains, true, rows);
        for (var reach = 1; !undecided.IsEmpty; reach = Math.Min(reach * 2, RowBatch.MaxRows))
        {
            undecided = TryNext(batch, undecided, chains, Math.Min(reach, RowBatch.MaxRows / undecided.Length));
        }

        var count = 0;
        for (var row = 0; row < found.Length; row++)
        {
            rows[count] = row;
            count += found[row] == withPartner ? 1 : 0;
        }

        return rows[..count];
    }

    /// <summary>Marks the rows of the table that have a partner in the left batch. Several threads may share the marks.</summary>
    [MethodImpl(Kernel.Options)]
    public void Mark(RowBatch batch, Span<int> chains, bool[] marks)
    {
        var rows = WithKey(chains, true, Scratch.Take(ref _rows, chains.Length));
        if (condition is not null)
        {
            MarkPairs(batch, rows, chains, marks);
            return;
        }

        // Rows with one key are marked together, so the first speaks for all.
        foreach (var row in rows)
        {
            for (var partner = chains[row]; partner != JoinTable.End && !marks[partner]; partner = After(partner))
            {
                marks[partner] = true;
            }
        }
    }

    [MethodImpl(Kernel.Options)]
    private static Span<int> WithKey(ReadOnlySpan<int> chains, bool wanted, Span<int> rows)
    {
        var count = 0;
        for (var row = 0; row < chains.Length; row++)
        {
            rows[count] = row;
            count += Unsafe.BitCast<bool, byte>((chains[row] != JoinTable.End) == wanted);
        }

        return rows[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int After(int partner) => table.IsUnique ? JoinTable.End : table.Next[partner];

    /// <summary>Tests some more partners of each row, and gives the rows that are still undecided.</summary>
    [MethodImpl(Kernel.Options)]
    private Span<int> TryNext(RowBatch batch, Span<int> rows, Span<int> chains, int reach)
    {
        context.ThrowIfInterrupted();
        var leftRows = Scratch.Take(ref _leftRows, rows.Length * reach);
        var rightRows = Scratch.Take(ref _rightRows, leftRows.Length);
        var count = 0;
        foreach (var row in rows)
        {
            for (var end = count + reach; count < end && chains[row] != JoinTable.End; chains[row] = After(chains[row]), count++)
            {
                (leftRows[count], rightRows[count]) = (row, chains[row]);
            }
        }

        foreach (var row in leftRows[..condition!.Keep(batch, leftRows[..count], table.Rows, rightRows[..count])])
        {
            (_found[row], chains[row]) = (true, JoinTable.End);
        }

        count = 0;
        foreach (var row in rows)
        {
            rows[count] = row;
            count += chains[row] != JoinTable.End ? 1 : 0;
        }

        return rows[..count];
    }

    [MethodImpl(Kernel.Options)]
    private void MarkPairs(RowBatch batch, Span<int> rows, Span<int> chains, bool[] marks)
    {
        var leftRows = Scratch.Take(ref _leftRows, RowBatch.MaxRows);
        var rightRows = Scratch.Take(ref _rightRows, RowBatch.MaxRows);
        var (count, links) = (0, 0);
        foreach (var row in rows)
        {
            for (var partner = chains[row]; partner != JoinTable.End; partner = After(partner))
            {
                (leftRows[count], rightRows[count]) = (row, partner);
                count += marks[partner] ? 0 : 1;
                if (count == RowBatch.MaxRows || ++links == LinksBetweenChecks)
                {
                    MarkMatching(batch, count, marks);
                    (count, links) = (0, 0);
                }
            }
        }

        MarkMatching(batch, count, marks);
    }

    private void MarkMatching(RowBatch batch, int count, bool[] marks)
    {
        context.ThrowIfInterrupted();
        var kept = count == 0 ? 0 : condition!.Keep(batch, _leftRows.AsSpan(0, count), table.Rows, _rightRows.AsSpan(0, count));
        foreach (var partner in _rightRows.AsSpan(0, kept))
        {
            marks[partner] = true;
        }
    }
}
