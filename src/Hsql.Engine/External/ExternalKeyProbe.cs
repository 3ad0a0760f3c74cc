using Hsql.Engine.Catalogs;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;

namespace Hsql.Engine.External;

/// <summary>Finds the rows of an external table that have a key, for a foreign key.</summary>
/// <remarks>
/// A child's writer locks the parent that it finds, and a parent's writer has locked it before it looks for children. So of two that race,
/// in whichever processes, one waits and then sees the other's change.
/// </remarks>
internal sealed class ExternalKeyProbe(Table table, StoredIndex index, StatementContext context, bool findsChildren) : KeyProbe(index)
{
    public override int Count(in Snapshot snapshot, int limit, List<long>? rowIds = null)
    {
        if (findsChildren && snapshot.Owner!.HoldsSnapshot)
        {
            throw SqlError.NotSupported.With(
                $"Removing or changing a key that the {table.Store} table {table.Name} refers to needs READ COMMITTED, since this " +
                "transaction's snapshot would hide new rows there.");
        }

        var found = context.External.RowsOf(table)
            .Find(context.Interrupt, Index, Key.ToArray(), limit == int.MaxValue ? null : limit, exclusive: rowIds is not null);
        rowIds?.AddRange(found);
        return Math.Min(found.Count, limit);
    }
}
