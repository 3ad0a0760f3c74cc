using Hsql.Engine.Catalogs;
using Hsql.Engine.Tables;
using Hsql.Engine.Writing;
using Hsql.Storage;

namespace Hsql.Engine.Definitions;

/// <summary>
/// Copies a table into one with other columns or in another store, with its keys, indexes, triggers, grants and the keys that refer to it.
/// </summary>
/// <remarks>The old rows stay for the snapshots that can see them, which is also what lets a rollback undo it.</remarks>
internal readonly struct TableRebuild(CatalogEditor editor, Table old)
{
    public const int NewColumn = -1;

    /// <summary>A new header line for the table's file.</summary>
    public string? Header { get; init; }

    /// <summary>Another store to move to, with the file or location there.</summary>
    public (string Store, string? Source)? Destination { get; init; }

    /// <summary>
    /// Each column comes with its position in the old table, or <see cref="NewColumn"/>. Every indexed column must be there.
    /// </summary>
    public Table Run(List<(Column Column, int Source)> columns)
    {
        var source = editor.WithOwnRows(old);
        editor.DropRows(old);
        var store = Destination?.Store ?? old.Store;
        var rows = editor.CreateRows(store, editor.NewId(), old.Schema, old.Name, columns.Select(column => column.Column), old.IsTemporary);
        var table = old with { Id = rows.Id, Store = store, Rows = rows, Columns = [.. columns.Select(c => c.Column)], Indexes = [] };
        table = Destination is { } destination ? Relocate(table, destination.Source) : TakePlace(table, columns);
        editor.Catalog = editor.Catalog.Without(old).With(table);

        if (Destination is not null && table.SourceRows is { } file && !editor.Session.IsLoading)
        {
            // The table, and the log, learn that the file starts out absent.
            SourceDefinitions.Load(editor, table, file);
        }

        var target = editor.WithOwnRows(table);
        var nextIdentity = ExternalDefinitions.Freeze(editor, source) ?? source.Rows.Identity?.Next;
        if (target.Rows.Identity is { } counter
            && columns.Exists(c => c.Column.IsIdentity && c.Source >= 0 && source.Columns[c.Source].IsIdentity))
        {
            editor.SetCounter(counter, nextIdentity!.Value);
        }

        if (table.External is not null)
        {
            var key = old.PrimaryKey?.Columns.Select(position => columns.FindIndex(column => column.Source == position));
            ExternalDefinitions.Create(editor, table, [.. key ?? []], Destination is null ? old.External : null);
        }

        if (!editor.IsReplay)
        {
            CopyRows(source, target, columns);
        }

        Dictionary<int, int> indexIds = [];
        foreach (var index in old.Indexes.OrderBy(index => index.Stored.Id))
        {
            var id = indexIds[index.Stored.Id] = index.IsPrimaryKey ? table.Id : editor.NewId();
            int[] key = [.. index.Columns.Select(position => columns.FindIndex(column => column.Source == position))];
            var name =
                index.Constraint is null ? index.Name : editor.NewName("IDX", id, IndexDefinitions.NamesIn(editor.Catalog, old.Schema));
            table = IndexDefinitions.Attach(editor, table, index with { Name = name, Stored = editor.CreateIndex(table, id, key) });
        }

        foreach (var (child, key) in editor.Catalog.ReferencesTo(old).ToList())
        {
            var current = editor.Catalog.FindTable(child.Id)!;
            var moved = key with { ParentId = table.Id, ParentIndexId = indexIds[key.ParentIndexId] };
            editor.Save(current with { ForeignKeys = current.ForeignKeys.Replace(key, moved) });
        }

        return editor.Catalog.FindTable(table.Id)!;
    }

    private Table Relocate(Table table, string? source)
    {
        SourceDefinitions.Flush(editor, old);
        table = table with { Source = null, External = null };
        if (editor.Session.Database.Stores.Get(table.Store) is IExternalStore store)
        {
            return ExternalDefinitions.Open(store, table, source!, isOwned: true);
        }

        if (table.Rows.Store is not ISourceTable rows)
        {
            return table;
        }

        rows.Attach(source!, isDescending: false);
        return editor.IsReplay || !rows.FileExists
            ? table with { Source = new FileSource(source!, IsDescending: false) }
            : throw SqlError.FileFailure.With($"The file '{rows.Description.Path}' already exists, and is not overwritten.");
    }

    private Table TakePlace(Table table, List<(Column Column, int Source)> columns)
    {
        table.SourceRows?.TakeOver(
            old.Source!.IsDescending ? throw SqlError.DataReadOnly.With($"Table {old.Name} {old.WhyReadOnly}.") : old.SourceRows!,
            columns.ConvertAll(column => column.Source),
            Header);
        return old.External switch
        {
            null => table,
            { IsOwned: true } link => ExternalDefinitions.Open(link.Store, table, link.Location, isOwned: true),
            var link => throw SqlError.NotSupported.With(
                $"Table {old.Name} is only linked to '{link.Location}'. Change the columns there, then drop the link and create it again."),
        };
    }

    private void CopyRows(Table source, Table target, List<(Column Column, int Source)> columns)
    {
        var context = editor.ReadLatest();
        var rules = new RowRules(target, editor.Catalog, context);
        var rows = target.RowsFor(context);
        var row = new SqlValue[columns.Count];
        var isRetyped = columns.ConvertAll(c => c.Source == NewColumn || $"{c.Column.Type}" != $"{source.Columns[c.Source].Type}");
        foreach (var (_, values) in TableCursor.ReadAll(context, source))
        {
            for (var i = 0; i < row.Length; i++)
            {
                var (column, position) = columns[i];
                if (column.Computed is not null)
                {
                    row[i] = default;
                    continue;
                }

                var before = position == NewColumn ? null : old.Columns[position];
                row[i] = before is null ? rules.DefaultOf(i) : values[position];
                var isNumbered = row[i].IsNull && column.IsIdentity;
                row[i] = isNumbered ? SqlValue.From(target.Rows.Identity!.Take()) : row[i];

                // A value that stays in its type stays as it is, even if it was stored before sizes were enforced.
                if (isRetyped[i] || isNumbered || row[i].IsNull)
                {
                    rules.Fit(i, ref row[i]);
                }

                if (column.IsIdentity && before is { IsIdentity: false })
                {
                    target.Rows.Identity!.Pass(row[i]);
                }
            }

            rules.Derived?.Compute(row);
            rows.Insert(context.Snapshot, row, [], []);
        }

        context.Snapshot.Owner!.External?.Flush(editor.Interrupt);
    }
}
