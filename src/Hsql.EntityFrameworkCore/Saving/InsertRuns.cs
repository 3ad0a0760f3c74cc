using System.Numerics;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Update;

namespace Hsql.EntityFrameworkCore.Saving;

/// <summary>Decides which insertions share a statement.</summary>
internal static class InsertRuns
{
    // Fewer rows gain little, and in statements of their own a failure names the very entity.
    private const int FewestRows = 8;
    private const int MostRows = 32;

    // Well within what the engine keeps a plan for.
    private const int MostValues = 1024;

    /// <summary>How many of the leading commands make one statement. It is a power of two, so that a table needs few plans.</summary>
    public static int LengthAtStartOf(ReadOnlySpan<IReadOnlyModificationCommand> commands)
    {
        var first = commands[0];
        if (commands.Length < FewestRows || !IsInsert(first) || !first.ColumnModifications.Any(column => column.IsWrite))
        {
            return 1;
        }

        var (count, most) = (1, Math.Min(commands.Length, Math.Min(MostRows, MostValues / first.ColumnModifications.Count)));
        while (count < most && HaveSameColumns(first, commands[count]))
        {
            count++;
        }

        return count < FewestRows ? 1 : 1 << BitOperations.Log2((uint)count);
    }

    public static bool IsInsert(IReadOnlyModificationCommand command) =>
        command is { EntityState: EntityState.Added, StoreStoredProcedure: null };

    private static bool HaveSameColumns(IReadOnlyModificationCommand first, IReadOnlyModificationCommand other)
    {
        var (left, right) = (first.ColumnModifications, other.ColumnModifications);
        var isSame = IsInsert(other) && first.TableName == other.TableName && first.Schema == other.Schema && left.Count == right.Count;
        for (var i = 0; isSame && i < left.Count; i++)
        {
            isSame = left[i].ColumnName == right[i].ColumnName && left[i].IsWrite == right[i].IsWrite && left[i].IsRead == right[i].IsRead;
        }

        return isSame;
    }
}
