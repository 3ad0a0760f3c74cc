using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;
using Hsql.Sql;
using Hsql.Storage;

namespace Hsql.Engine.Persistence;

/// <summary>The tables whose stores keep their own rows. A script has only where to find each: <c>SET TABLE t INDEX 'state'</c>.</summary>
/// <remarks>Only the loader and the holder of the checkpoint lock use it.</remarks>
internal sealed class DurableTables(Database database)
{
    // Each keeps the pages of a script that a crash could leave from being reused.
    private readonly List<IDisposable> _held = [];

    public long FreeBytes => database.Stores.Durable.Sum(store => store.FreeBytes);

    /// <summary>Runs a script's SET TABLE INDEX.</summary>
    public void Restore(Table table, SetTableIndexStatement statement)
    {
        if (table.Rows is not { Store: IDurableTable store, StoredRows: 0 })
        {
            throw table.Rows.IsDurable
                ? SavedTable.Invalid(table)
                : SqlError.PackageMissing.With($"Table {table.Name} has its rows in the .data file, which needs Hsql.Storage.Cached.");
        }

        var (rowCount, nextRowId, bytes) = SavedTable.Parse(table, statement);
        if (store is ISourceTable)
        {
            store.Restore(bytes);
            _held.Add(store.Fork([]));
        }
        else
        {
            // A fork would keep only the indexes that the table has so far.
            var holder = (IDurableTable)database.Stores.CreateRows(table.Store, table.Rows.Schema, [], isTemporary: false).Store;
            _held.Add(holder);
            holder.Restore(bytes);
            store.Restore(bytes);
        }

        table.Rows.NoteRestored(rowCount, nextRowId);
    }

    /// <summary>Saves the tables as a pinned snapshot sees them, and lets <paramref name="writeScript"/> record where they are.</summary>
    public void Checkpoint(IEnumerable<Table> tables, Snapshot snapshot, Action<Dictionary<int, Statement>> writeScript)
    {
        List<IDisposable> forks = [];
        Dictionary<int, Statement> positions = [];
        try
        {
            foreach (var table in tables)
            {
                var fork = Fork(table, snapshot);
                forks.Add(fork);

                // Saving takes out the uncommitted rows, so it comes before the count.
                var state = fork.Save();
                positions[table.Id] = new SavedTable(fork.Rows, fork.NextRowId, state).ToStatement(table);
            }

            database.Stores.Durable.ForEach(store => store.Sync());
        }
        catch
        {
            forks.ForEach(fork => fork.Dispose());
            throw;
        }

        // If writing the script fails, either version of it may be the one that a crash leaves.
        var superseded = _held.Count;
        _held.AddRange(forks);
        writeScript(positions);
        _held[..superseded].ForEach(fork => fork.Dispose());
        _held.RemoveRange(0, superseded);
    }

    /// <summary>Follows a durable script: brings the TEXT tables' files up to it, and frees what it does not refer to.</summary>
    /// <returns>The first failure, which has kept no other file from its turn.</returns>
    public HsqlException? Publish(Catalog catalog, bool isFinal)
    {
        HsqlException? first = null;
        foreach (var table in catalog.Tables)
        {
            try
            {
                table.SourceRows?.Publish();
            }
            catch (HsqlException failure)
            {
                first ??= failure;
            }
        }

        foreach (var store in database.Stores.Durable)
        {
            Action free = isFinal && store is ISourceStore ? store.Erase : store.Trim;
            free();
        }

        return first;
    }

    /// <summary>Packs each table, in steps between which readers and writers go on.</summary>
    public void Compact()
    {
        foreach (var rows in database.Commits.LatestCatalog.Tables.Select(table => table.Rows).Where(rows => rows.IsDurable))
        {
            using var steps = ((IDurableTable)rows.Store).Compact().GetEnumerator();
            for (var more = true; more;)
            {
                using var pause = database.Commits.PausePurging();
                using var latch = rows.Latch.Write();
                more = !rows.IsDropped && steps.MoveNext();
            }
        }
    }

    private TableFork Fork(Table table, in Snapshot snapshot)
    {
        using var pause = database.Commits.PausePurging();
        return new TableFork(table.Rows, table.Indexes.Select(index => index.Stored), snapshot);
    }
}
