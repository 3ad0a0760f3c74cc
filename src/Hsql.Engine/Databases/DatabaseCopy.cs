using Hsql.Engine.Catalogs;
using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;
using Hsql.Storage;

namespace Hsql.Engine.Databases;

/// <summary>Fills a new memory database with one snapshot of another, while that is being read and written.</summary>
/// <remarks>Definitions are immutable, so the two share them. Only rows, indexes and counters are copied, and nothing is checked.</remarks>
internal static class DatabaseCopy
{
    public static void Fill(Database target, Session session, Interrupt interrupt)
    {
        var source = session.Database;
        if (source.Stores.HasSources)
        {
            source.Sources.RefreshAll(interrupt);
        }

        var view = session.Transactions.StartStatement();
        try
        {
            var context = new StatementContext(0);
            context.Start(session, view.Snapshot, view.Catalog, interrupt);
            target.Commits.StartWith(CopyCatalog(context, target.Stores));
            (target.IgnoresCase, target.ChecksReferences) = (source.IgnoresCase, source.ChecksReferences);
        }
        finally
        {
            session.Transactions.Release(view.Pin);
        }
    }

    private static Catalog CopyCatalog(StatementContext context, StoreSet stores)
    {
        var catalog = context.Catalog;
        if (catalog.Tables.FirstOrDefault(table => table.External is not null) is { } external)
        {
            throw SqlError.NotSupported.With(
                $"The database cannot be copied, since the rows of its {external.Store} table {external.Name} are kept outside it.");
        }

        var copy = catalog with { Settings = catalog.Settings.ForCopyInMemory() };
        foreach (var original in catalog.Objects)
        {
            context.ThrowIfInterrupted();
            copy = original switch
            {
                Table table => copy.With(CopyTable(table, context, stores)),
                Sequence sequence => copy.With(sequence with { Counter = sequence.Counter.Copy(context.Snapshot) }),
                _ => copy,
            };
        }

        return copy;
    }

    private static Table CopyTable(Table table, StatementContext context, StoreSet stores)
    {
        var built = new IIndex?[table.Indexes.Length];
        var rows = table is { IsTemporary: false, Rows.Store: ICopyableTable store }
            ? CopyWhole(table, store, context.Snapshot, built)
            : CopyRowByRow(table, context, stores);
        return table with
        {
            Store = StoreSet.Memory,
            Source = null,
            Rows = rows,
            Indexes = [.. table.Indexes.Select((index, i) => index with
            {
                Stored = rows.CreateIndex(index.Stored.Id, index.Stored.Columns, built[i]),
            })],
        };
    }

    private static VersionedTable CopyWhole(Table table, ICopyableTable store, in Snapshot snapshot, IIndex?[] built)
    {
        IIndex[] indexes = [.. table.Indexes.Select(index => index.Stored.Entries)];
        TableRewind rewind;
        ITable copy;
        using (table.Rows.Latch.Read())
        {
            rewind = new(table.Rows, snapshot);
            copy = store.Copy(indexes);
        }

        rewind.ApplyTo(copy);
        indexes.CopyTo(built, 0);
        var rows = Wrap(table.Rows, copy, snapshot);
        rows.NoteRestored(rewind.Rows, rewind.NextRowId);
        return rows;
    }

    // The catalog's own temporary table is an empty template.
    private static VersionedTable CopyRowByRow(Table table, StatementContext context, StoreSet stores)
    {
        var rows = Wrap(table.Rows, ((ITableStore)stores.Get(StoreSet.Memory)).CreateTable(table.Rows.Schema), context.Snapshot);
        foreach (var (rowId, row) in TableCursor.ReadAll(context, table))
        {
            rows.Restore(rowId, row);
        }

        return rows;
    }

    private static VersionedTable Wrap(VersionedTable original, ITable copy, in Snapshot snapshot) =>
        new(original.Schema, copy) { Identity = original.Identity?.Copy(snapshot), IsTemporary = original.IsTemporary };
}
