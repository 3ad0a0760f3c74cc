using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;

namespace Hsql.Engine.Sessions;

/// <summary>One session's rows of the temporary tables. The catalog's own table is an empty template, which each session copies.</summary>
internal sealed class TemporaryTables(Database database)
{
    private readonly Dictionary<VersionedTable, Copy> _copies = [];
    private (Catalog? Shared, Catalog? Own) _last;

    /// <summary>The catalog with this session's rows and indexes in place of the templates.</summary>
    public Catalog In(Catalog catalog)
    {
        if (!ReferenceEquals(catalog, _last.Shared))
        {
            Drop(template => template.IsDropped);
            _last = (catalog, catalog.Tables.Where(table => table.IsTemporary).Aggregate(catalog, (own, table) => own.With(CopyOf(table))));
        }

        return _last.Own!;
    }

    /// <summary>Deletes the rows of the ON COMMIT DELETE ROWS tables, as the last work of a transaction.</summary>
    public void BeforeCommit(Transaction transaction)
    {
        foreach (var copy in _copies.Values)
        {
            if (!copy.PreservesRows && copy.Rows.StoredRows > 0)
            {
                // They are all this transaction's, since every earlier one left none.
                var snapshot = new Snapshot(database.Commits.LastVisible, transaction, transaction.StartStatement());
                for (var change = transaction.First; change is not null; change = change.Next)
                {
                    for (var i = 0; change is InsertRun run && run.Table == copy.Rows && i < run.Count; i++)
                    {
                        copy.Rows.Delete(snapshot, run.RowId + i);
                    }
                }
            }
        }
    }

    public void DropAll() => Drop(_ => true);

    private void Drop(Func<VersionedTable, bool> isUnwanted)
    {
        _last = default;
        foreach (var template in _copies.Keys.Where(isUnwanted).ToList())
        {
            _copies.Remove(template, out var copy);
            copy!.Rows.Drop();
            template.Copies.TryRemove(copy.Rows, out _);
        }
    }

    private Table CopyOf(Table table)
    {
        if (!_copies.TryGetValue(table.Rows, out var copy))
        {
            var rows = database.Stores.CreateRows(table.Store, table.Rows.Schema, table.Columns, isTemporary: true);
            _copies[table.Rows] = copy = new Copy(rows, table.PreservesRows, []);
            table.Rows.Copies[rows] = true;
        }

        foreach (var (template, index) in copy.Indexes.Where(pair => pair.Key.IsDropped).ToList())
        {
            copy.Rows.DropIndex(index);
            copy.Indexes.Remove(template);
        }

        using var pause = database.Commits.PausePurging();
        foreach (var template in table.Indexes.Select(index => index.Stored).Where(index => !copy.Indexes.ContainsKey(index)))
        {
            copy.Indexes[template] = copy.Rows.CreateIndex(template.Id, template.Columns);
        }

        return table with
        {
            Rows = copy.Rows,
            Indexes = [.. table.Indexes.Select(index => index with { Stored = copy.Indexes[index.Stored] })]
        };
    }

    private sealed record Copy(VersionedTable Rows, bool PreservesRows, Dictionary<StoredIndex, StoredIndex> Indexes);
}
