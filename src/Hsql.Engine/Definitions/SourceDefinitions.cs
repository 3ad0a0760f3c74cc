using Hsql.Engine.Catalogs;
using Hsql.Engine.Persistence;
using Hsql.Engine.Writing;
using Hsql.Sql;
using Hsql.Storage;

namespace Hsql.Engine.Definitions;

/// <summary>SET TABLE SOURCE. The table keeps its ids and gets new rows, so old snapshots and a rollback still have the old ones.</summary>
/// <remarks>The log gets the version of the file that was read, not its rows. Replay reads no file on the statement's word alone.</remarks>
internal static class SourceDefinitions
{
    public static void Set(CatalogEditor editor, SetTableSourceStatement set)
    {
        var table = GetTable(editor, set.Table);
        var source = set.Source.Trim().Length == 0 ? null
            : new FileSource(IsReplay(editor) ? set.Source : StoreOf(editor, table).Complete(set.Source), set.IsDescending);
        editor.Logged = set with { Source = source?.Text ?? set.Source };
        Replace(editor, table, source);
    }

    public static void SetConnected(CatalogEditor editor, SetTableConnectedStatement set)
    {
        var table = GetTable(editor, set.Table);
        Replace(editor, table, (table.Source ?? throw NoSource(table, set)) with { IsConnected = set.IsConnected });
    }

    public static void SetHeader(CatalogEditor editor, SetTableHeaderStatement set)
    {
        var table = GetTable(editor, set.Table);
        new TableRebuild(editor, table.SourceRows is null ? throw NoSource(table, set) : table) { Header = set.Header }
            .Run([.. table.Columns.Select((column, position) => (column, position))]);
    }

    public static void SetReadOnly(CatalogEditor editor, SetTableReadOnlyStatement set)
    {
        var table = editor.GetTable(set.Table);
        editor.Save(set.IsReadOnly || table.Source is not { IsDescending: true }
            ? table with { IsReadOnly = set.IsReadOnly }
            : throw set.Error(SqlError.DataReadOnly, $"Table {table.Name} stays read-only while its source is read with DESC."));
    }

    /// <summary>Gives a new table a file that is named after it.</summary>
    /// <remarks>Anyone who may create a table gets one where TEXT is the default, which only a DBA can make it.</remarks>
    public static void AddOwnSource(CatalogEditor editor, Table table, bool mayNumber)
    {
        if (!mayNumber)
        {
            editor.Rights.RequireAdmin(table.QualifiedName);
        }

        var store = StoreOf(editor, table);
        var source = store.Complete(NameSource(editor, store, table, mayNumber));
        editor.Log(new SetTableSourceStatement(table.QualifiedName, source));
        Replace(editor, editor.Catalog.FindTable(table.Id)!, new FileSource(source, IsDescending: false));
    }

    public static string NameSource(CatalogEditor editor, ISourceStore store, Table table, bool mayNumber) =>
        store.NameSource(table.Name, editor.Catalog.Tables.Select(other => other.Source?.Text).OfType<string>(), mayNumber);

    /// <summary>Brings the file of a locked table up to date with its commits, before the table lets go of it.</summary>
    public static void Flush(CatalogEditor editor, Table table)
    {
        if (table.SourceRows is { WasWritten: true } && !editor.Session.IsLoading)
        {
            (editor.Session.IsReloading ? null : editor.Session.Database.Files)?.BeforeFlush();
            editor.Session.Database.Checkpoint(defrag: false);
        }
    }

    // Another engine's script records no version of the file, so it is read at once.
    private static bool IsReplay(CatalogEditor editor) => editor.Session is { IsLoading: true, IsImporting: false };

    private static ISourceStore StoreOf(CatalogEditor editor, Table table) => (ISourceStore)editor.Session.Database.Stores.Get(table.Store);

    private static Ado.HsqlException NoSource(Table table, SyntaxNode at) =>
        at.Error(SqlError.InvalidArgument, $"Table {table.Name} has no source. Give it one with SET TABLE {table.Name} SOURCE \"file\".");

    private static Table GetTable(CatalogEditor editor, QualifiedName name)
    {
        editor.Rights.RequireAdmin(name);
        var table = editor.GetTable(name);
        return table.Rows.Store is ISourceTable
            ? table
            : throw name.Error(SqlError.NotSupported, $"Only a TEXT table has a source, and {table.Name} is a {table.Store} table.");
    }

    private static void Replace(CatalogEditor editor, Table old, FileSource? source)
    {
        if (editor.HasWritten(old))
        {
            throw SqlError.InvalidTransactionState.With($"Commit the changes to table {old.Name} before its source is set.");
        }

        if (editor.Session.IsRemote && source is { IsConnected: true })
        {
            // The host's textdb.allow_full_path is for its own statements.
            editor.Session.ResolveFile(StoreOf(editor, old).FileOf(source.Text));
        }

        editor.DropRows(old);
        Flush(editor, old);
        if (editor.Session.IsReloading)
        {
            old.SourceRows?.ThrowIfNotReloadable();
        }

        var table = old with
        {
            Source = source,
            Rows = editor.CreateRows(old.Store, old.Rows.Id, old.Schema, old.Name, old.Columns, isTemporary: false),
        };
        table.SourceRows?.Attach(source!.Text, source.IsDescending);
        table.Rows.Identity?.Next = old.Rows.Identity!.Next;
        table = editor.Save(table with
        {
            Indexes =
                [.. old.Indexes.Select(index => index with { Stored = editor.CreateIndex(table, index.Stored.Id, index.Stored.Columns) })],
        });
        if (table.SourceRows is { } rows && !IsReplay(editor))
        {
            Load(editor, table, rows);
        }
    }

    // As in 1.8, foreign keys are not checked, so that related files can be attached in any order.
    public static void Load(CatalogEditor editor, Table table, ISourceTable rows)
    {
        var context = editor.ReadLatest();
        var rules = new RowRules(table, editor.Catalog, context);
        var identity = table.Columns.Index().Where(column => column.Item.IsIdentity).Select(column => column.Index).FirstOrDefault(-1);
        var count = 0L;
        var loaded = rows.Load(row =>
        {
            if (++count % RowBatch.MaxRows == 0)
            {
                context.ThrowIfInterrupted();
            }

            rules.CheckStored(row);
            table.Rows.Identity?.Pass(row[identity]);
        });
        table.Rows.NoteRestored(loaded.Rows, loaded.NextRowId);
        foreach (var index in table.Indexes.Where(index => index.RefusesDuplicates))
        {
            RepeatedKeys.CheckAll(context, table, index, rows.Locate);
        }

        editor.Log(new SavedTable(loaded.Rows, loaded.NextRowId, loaded.State).ToStatement(table));
        if (table.Rows.Identity is { } counter)
        {
            editor.SetCounter(counter, counter.Next);
        }
    }
}
