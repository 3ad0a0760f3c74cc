using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Persistence;
using Hsql.Storage;

namespace Hsql.Engine.Maintenance;

/// <summary>Loads a closed database or a backup apart from the engine's own, and verifies its files, indexes and constraints.</summary>
internal sealed class DatabaseCheck(DatabaseLoader loader, Findings findings)
{
    // Nothing more can be learnt from reading these.
    private readonly HashSet<int> _damagedTables = [];

    public static long Run(IServiceProvider services, ConnectRequest request, Findings findings, CancellationToken cancellation)
    {
        using var import = Imports.Open(services, request, readOnly: true);
        if (import is not null)
        {
            Imports.Inspect(services, request.Name, import, findings.Fault, AdmitAndVerify, cancellation);
            return findings.Faults;
        }

        using var files = DamagedSource.Open(services, request, findings);
        var settings = DatabaseSettings.From(DamagedSource.PropertiesOf(files, findings));

        // A backup's CACHED tables may be larger than memory, so they are loaded into files of their own.
        var scratch = files.IsBackup ? Directory.CreateTempSubdirectory("hsql-check-") : null;
        var name = scratch is null ? request.Name : Path.Combine(scratch.FullName, "backup");
        var database = new Database(name, services, files.FileSystem, settings, new Lock()) { HasReadOnlyFiles = scratch is null };
        try
        {
            using var loader = new DatabaseLoader(database, cancellation);
            var check = new DatabaseCheck(loader, findings);
            files.ReadInto(new TolerantLoader(loader, findings) { ScriptEnded = scratch is null ? check.VerifyStorage : null });
            DamagedSource.Admit(loader, request, findings);
            check.VerifyRows();
            return findings.Faults;
        }
        finally
        {
            database.Stores.Dispose();
            scratch?.Delete(recursive: true);
        }

        void AdmitAndVerify(DatabaseLoader loader)
        {
            DamagedSource.Admit(loader, request, findings);
            new DatabaseCheck(loader, findings).VerifyRows();
        }
    }

    private static IEnumerable<string> FaultsIn(Table table)
    {
        foreach (var fault in (table.Rows.Store as IDurableTable)?.Verify() ?? [])
        {
            yield return $"Table {table.Name}: {fault}";
        }
    }

    // Before the log is replayed, which may drop a table or fail halfway through a damaged page.
    private void VerifyStorage()
    {
        foreach (var table in loader.Catalog.Tables)
        {
            var before = findings.Faults;
            Report($"Table {table.Name}", FaultsIn(table));
            if (findings.Faults > before)
            {
                _damagedTables.Add(table.Id);
            }
        }
    }

    private void VerifyRows()
    {
        var context = loader.ReadLatest();
        foreach (var table in loader.Catalog.Tables.Where(table => !table.IsTemporary && table.External is null))
        {
            if (_damagedTables.Contains(table.Id))
            {
                findings.Note($"The indexes and constraints of table {table.Name} were not checked, since its storage is damaged.");
                continue;
            }

            foreach (var index in table.Indexes)
            {
                Report($"Index {index.Name} of table {table.Name}", new IndexCheck(context, table, index).Faults());
            }

            foreach (var constraint in ConstraintCheck.Of(context, table))
            {
                Report($"The {constraint.Name} of table {table.Name}", constraint.Breaches);
            }
        }
    }

    private void Report(string subject, IEnumerable<string> faults)
    {
        if (Findings.ReadAll(faults, findings.Fault) is { } failure)
        {
            Action<string> say = ConstraintCheck.NeedsHost(failure) ? findings.Note : findings.Fault;
            say($"{subject} could not be checked: {failure.Message}");
        }
    }
}
