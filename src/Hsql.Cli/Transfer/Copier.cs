using System.Data.Common;
using Hsql.Cli.Transfer.Fitting;
using Hsql.Cli.Transfer.Model;
using Hsql.Cli.Transfer.Reporting;

namespace Hsql.Cli.Transfer;

/// <summary>The steps of a transfer, the same for every pair of ends.</summary>
internal sealed class Copier(Job job, Progress progress)
{
    private long _rowsOfTable;

    /// <summary>Gives the number of rows of each table.</summary>
    public List<long> Run(Endpoint from, Endpoint to, Selection selection)
    {
        progress.Begin("Reading the source");
        using var source = from.OpenSource(job);

        // Where only rows are asked for, no definition counts as left behind.
        var design = selection.Apply(source.ReadDesign(selection.IsWanted), job.IsDataOnly ? new() : job.Notes);
        using var target = to.OpenTarget(job);
        design = Rehearsal.Apply(Renaming.Apply(design, target.Naming, job), job);
        design = to.HasStores ? design with { Tables = [.. design.Tables.Select(table => ChooseStore(design, table))] } : design;

        progress.Begin("Preparing the target");
        List<Table> tables = [.. target.Prepare(design, source).Where(table => !table.IsTemporary)];
        var counts = tables.ConvertAll(table => Copy(source, target, table, design.Describe(table.Name)));

        progress.Begin("Adding keys and indexes, and counting");
        target.Complete();
        foreach (var (table, sent) in tables.Zip(counts))
        {
            if (target.Count(table) is var found && found != sent)
            {
                throw Job.Failure($"Table {design.Describe(table.Name)} has {Progress.Count(found, "row")} in the target, not {sent}.");
            }
        }

        job.Cancellation.ThrowIfCancellationRequested();
        target.Commit();
        return counts;
    }

    // A copy of a TEXT table would share its file with the original.
    private Table ChooseStore(Design design, Table table)
    {
        var store = job.Store ?? (table.Store == "MEMORY" ? table.Store : "CACHED");
        if (table.Store is not (null or "MEMORY" or "CACHED") && !job.IsDataOnly)
        {
            job.Notes.Change($"Table {design.Describe(table.Name)}", $"it is {store} instead of {table.Store}");
        }

        return table with { Store = store };
    }

    private long Copy(ISource source, ITarget target, Table table, string name)
    {
        _rowsOfTable = 0;
        try
        {
            target.Write(table, job.IsSchemaOnly ? [] : Watch(source.Read(table), name));
        }
        catch (DbException error)
        {
            throw Job.Failure($"Table {name}, after reading {Progress.Count(_rowsOfTable, "row")}: {Notes.Explain(error)}");
        }

        progress.Finish(name, _rowsOfTable);
        return _rowsOfTable;
    }

    private IEnumerable<SqlValue[]> Watch(IEnumerable<SqlValue[]> rows, string table)
    {
        foreach (var row in rows)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            progress.Advance(table, ++_rowsOfTable);
            yield return row;
        }
    }
}
