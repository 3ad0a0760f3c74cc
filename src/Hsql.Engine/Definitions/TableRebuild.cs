using Hsql.Engine.Catalogs;
using Hsql.Engine.Tables;
using Hsql.Engine.Writing;

namespace Hsql.Engine.Definitions;

/// <summary>
/// Copies a table into a new one with other columns, keeping its keys, indexes, triggers and grants, and the keys that refer to it.
/// </summary>
/// <remarks>The old rows stay for the snapshots that can see them, which is also what lets a rollback undo it.</remarks>
internal readonly struct TableRebuild(CatalogEditor editor, Table old)
{
    public const int NewColumn = -1;

    /// <summary>A new header line for the table's file.</summary>
    public string? Header { get; init; }

    /// <summary>
    /// Each column comes with its position in the old table, or <see cref="NewColumn"/>. Every indexed column must be there.
    /// </summary>
    public Table Run(List<(Column Column, int Source)> columns)
    {
        var source = editor.WithOwnRows(old);
        editor.DropRows(old);
        var rows = editor.CreateRows(old.Store, editor.NewId(), old.Name, columns.Select(column => column.Column), old.IsTemporary);
        var table = old with { Id = rows.Id, Rows = rows, Columns = [.. columns.Select(column => column.Column)], Indexes = [] };
        table.SourceRows?.TakeOver(
            old.Source!.IsDescending ? throw SqlError.DataReadOnly.With($"Table {old.Name} {old.WhyReadOnly}.") : old.SourceRows!,
            columns.ConvertAll(column => column.Source),
            Header);
        editor.Catalog = editor.Catalog.Without(old).With(table);

        var target = editor.WithOwnRows(table);
        if (target.Rows.Identity is { } counter
            && columns.Exists(c => c.Column.IsIdentity && c.Source >= 0 && source.Columns[c.Source].IsIdentity))
        {
            editor.SetCounter(counter, source.Rows.Identity!.Next);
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

    private void CopyRows(Table source, Table target, List<(Column Column, int Source)> columns)
    {
        var context = editor.ReadLatest();
        var rules = new RowRules(target, editor.Catalog, context);
        var row = new SqlValue[columns.Count];
        var isRetyped = columns.ConvertAll(c => c.Source == NewColumn || $"{c.Column.Type}" != $"{source.Columns[c.Source].Type}");
        foreach (var (_, values) in TableCursor.ReadAll(context, source))
        {
            for (var i = 0; i < row.Length; i++)
            {
                var (column, position) = columns[i];
                var before = position == NewColumn ? null : old.Columns[position];
                row[i] = before is null ? rules.DefaultOf(i) : values[position];
                row[i] = row[i].IsNull && column.IsIdentity ? SqlValue.From(target.Rows.Identity!.Take()) : row[i];

                // A value that stays in its type stays as it is, even if it was stored before sizes were enforced.
                if (isRetyped[i] || row[i].IsNull)
                {
                    rules.Fit(i, ref row[i]);
                }

                if (column.IsIdentity && before is { IsIdentity: false })
                {
                    target.Rows.Identity!.Pass(row[i].AsInt64);
                }
            }

            target.Rows.Insert(context.Snapshot, row, [], []);
        }
    }
}
