using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Persistence;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;
using Hsql.Sql;
using Hsql.Storage;

namespace Hsql.Engine.Maintenance;

/// <summary>Fills a new database from a damaged one. The rows come first: a constraint that they break is given up.</summary>
/// <remarks>Saved rows are copied before the log is read, so its commits meet sound tables, and every index is built anew.</remarks>
internal sealed class DatabaseSalvage(DatabaseLoader loader, StoreSet damagedStores, Findings findings)
{
    public static long Run(
        IServiceProvider services, ConnectRequest source, Findings findings, Action<DatabaseSeed> create, CancellationToken cancellation)
    {
        using var import = Imports.Open(services, source, readOnly: true);
        if (import is not null)
        {
            Imports.Inspect(services, source.Name, import, findings.Fault, CopyImport, cancellation);
            return findings.Faults;
        }

        using var files = DamagedSource.Open(services, source, findings);
        var properties = DamagedSource.PropertiesOf(files, findings);
        var settings = DatabaseSettings.From(properties);
        using var stores = new StoreSet(
            services, new StoreContext(source.Name, files.FileSystem, isReadOnly: true, name => settings.Get(DatabaseProperty.Get(name))));
        create(new DatabaseSeed(properties, Fill, cancellation));
        return findings.Faults;

        void CopyImport(DatabaseLoader read)
        {
            DamagedSource.Admit(read, source, findings);
            new DatabaseSalvage(read, read.Database.Stores, findings).DropBrokenConstraints();
            using var image = new DatabaseScript(read.Database, read.Catalog, new Snapshot(read.Database.Commits.LastVisible));
            create(new DatabaseSeed(image.Properties, image.WriteTo, cancellation));
        }

        void Fill(DatabaseLoader loader)
        {
            var salvage = new DatabaseSalvage(loader, stores, findings);
            loader.RestoreRows = salvage.CopyRows;
            files.ReadInto(new TolerantLoader(loader, findings) { Orphans = new OrphanRows(loader, findings) });
            DamagedSource.Admit(loader, source, findings);
            salvage.AdvanceIdentities();
            salvage.DropBrokenConstraints();
        }
    }

    private void CopyRows(Table table, SetTableIndexStatement position)
    {
        var saved = SavedTable.Parse(table, position);
        var failure = Findings.ReadAll(ReadRows(table, saved), row => loader.Insert(table.Id, row.RowId, row.Values));
        table.Rows.SkipRowIdsTo(saved.NextRowId);
        if (saved.Rows - table.Rows.StoredRows is > 0 and var lost)
        {
            findings.Fault($"Table {table.Name}: {lost} of the {saved.Rows} saved rows are lost. {failure?.Message}".TrimEnd());
        }
    }

    private IEnumerable<(long RowId, SqlValue[] Values)> ReadRows(Table table, SavedTable saved)
    {
        // It is not disposed, since dropping a table would read it again. The store's disposal ends it.
        var rows = damagedStores.CreateRows(table.Store, table.Rows.Schema, [], isTemporary: false).Store as IDurableTable
            ?? throw SavedTable.Invalid(table);
        (rows as ISourceTable)?.Attach(table.Source!.Text, table.Source.IsDescending);
        rows.Restore(saved.State);
        table.SourceRows?.Restore(((ISourceTable)rows).SaveFormat());
        foreach (var row in rows.Salvage(lost => findings.Fault($"Table {table.Name}: {lost}")))
        {
            yield return row;
        }
    }

    // A lost record may have been the one that moved the counter past the rows.
    private void AdvanceIdentities()
    {
        foreach (
            var table in loader.Catalog.Tables.Where(table => findings.Faults > 0 && table is { Rows.Identity: not null, External: null }))
        {
            var column = table.Columns.Index().First(column => column.Item.IsIdentity).Index;
            foreach (var (_, row) in TableCursor.ReadAll(loader.ReadLatest(), table).Where(row => !row.Values[column].IsNull))
            {
                table.Rows.Identity!.Pass(row[column]);
            }
        }
    }

    private void DropBrokenConstraints()
    {
        foreach (var id in loader.Catalog.Tables.Where(table => !table.IsTemporary).Select(table => table.Id).ToList())
        {
            var table = loader.Catalog.FindTable(id)!;
            var broken = ConstraintCheck.Of(loader.ReadLatest(), table).ToList().FindAll(constraint => IsBroken(table, constraint));
            foreach (var statement in broken.SelectMany(constraint => constraint.Removal))
            {
                loader.Run(statement);
                findings.Note($"To keep the rows, this was run: {statement}");
            }
        }
    }

    private bool IsBroken(Table table, ConstraintCheck constraint)
    {
        var (count, first) = (0L, "");
        if (Findings.ReadAll(constraint.Breaches, breach => first = count++ == 0 ? breach : first) is { } failure)
        {
            findings.Note(ConstraintCheck.NeedsHost(failure)
                ? $"The {constraint.Name} of table {table.Name} could not be checked: {failure.Message}"
                : throw failure);
        }

        if (count > 0)
        {
            findings.Fault($"Rows that break the {constraint.Name} of table {table.Name}: {count}. The first: {first}");
        }

        return count > 0;
    }
}
