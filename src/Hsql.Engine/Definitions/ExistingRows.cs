using Hsql.Engine.Catalogs;
using Hsql.Engine.Tables;
using Hsql.Engine.Writing;

namespace Hsql.Engine.Definitions;

/// <summary>Checks the rows of a locked table against a constraint that is being added.</summary>
internal readonly struct ExistingRows(CatalogEditor editor, Table definition)
{
    private readonly Table _table = editor.WithOwnRows(definition);

    private bool IsKnownToFit => editor.IsReplay || (_table.External is null ? _table.Rows.StoredRows == 0 : editor.Session.IsLoading);

    public void CheckNotNull(int column)
    {
        if (!IsKnownToFit && TableCursor.ReadAll(editor.ReadLatest(), _table).Any(row => row.Values[column].IsNull))
        {
            throw Violations.Null(_table, _table.Columns[column]);
        }
    }

    public void CheckUnique(TableIndex index)
    {
        if (!IsKnownToFit && _table.External is null)
        {
            RepeatedKeys.CheckAll(editor.ReadLatest(), _table, _table.Indexes.First(own => own.Name == index.Name));
        }
    }

    // A stored row may have outlived a CHECK on the current date, or been written without referential integrity, and must still load.
    public void Check(CheckConstraint check)
    {
        if (IsKnownToFit || editor.Session.IsLoading)
        {
            return;
        }

        var context = editor.ReadLatest();
        var rules = new RowRules(_table with { Checks = [check] }, editor.Catalog, context);
        foreach (var (_, row) in TableCursor.ReadAll(context, _table))
        {
            rules.Check(row);
        }
    }

    public void CheckParents(ForeignKey key)
    {
        if (IsKnownToFit || editor.Session.IsLoading || !editor.Session.ChecksReferences)
        {
            return;
        }

        var context = editor.ReadLatest();
        var reference = new Reference(_table, key, editor.WithOwnRows(editor.Catalog.ParentOf(key)), context);
        foreach (var (_, row) in TableCursor.ReadAll(context, _table))
        {
            reference.ChildAdded(row, context.Snapshot, mayStillGetParent: false);
        }
    }
}
