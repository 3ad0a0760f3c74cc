using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Persistence;
using Hsql.Engine.Tables;
using Hsql.Journaling;
using Hsql.Sql;

namespace Hsql.Engine.Maintenance;

/// <summary>Loads what fits of a damaged database's changes, and reports each that does not.</summary>
internal sealed class TolerantLoader(DatabaseLoader loader, Findings findings) : ISalvageTarget
{
    private readonly ScriptGaps _gaps = new(findings);
    private readonly Dictionary<string, long> _skipped = [];
    private readonly long[] _foundRowId = new long[1];
    private readonly RowBatch _noColumns = new(Array.Empty<SqlKind>());

    // By table, the id below which the script's rows may not be the ones that the log means.
    private Dictionary<int, long> _firstKnownRowIds = [];
    private long _changes;

    /// <summary>Set for a salvage, which keeps rows without a table, and must not skip a failure of its own files.</summary>
    public OrphanRows? Orphans { get; init; }

    /// <summary>Called between the script and the log.</summary>
    public Action? ScriptEnded { get; init; }

    public void Define(string sql, string schema, int firstId)
    {
        _gaps.NoteDefinition(sql);
        var failure = Try(() => loader.Define(sql, schema, firstId));

        // A schema's definition is one record, and should not take all its tables with it.
        if (failure?.Error == SqlError.SchemaNotFound && SchemaCreatedIn(sql, schema) is { } missing
            && Try(() => loader.Define($"{new CreateSchemaStatement(missing, Access.Grantee.Dba, [])}", Schema.Public, firstId)) is null)
        {
            findings.Fault($"The definition of schema {missing} is lost. DBA stands in for its owner.");
            failure = Try(() => loader.Define(sql, schema, firstId));
        }

        Count(failure is null ? null : $"{ScriptGaps.Shorten(sql)}: {failure.Message}");
    }

    public void Insert(int tableId, long rowId, ReadOnlySpan<SqlValue> row)
    {
        try
        {
            var table = loader.Catalog.FindTable(tableId) ?? Orphans?.CreateTable(tableId, row.Length);
            _gaps.NoteRow(table, rowId, row);
            if (table is null || Has(table.Rows, rowId))
            {
                Count(table is null
                    ? $"a row of table number {tableId}, which is not defined"
                    : $"a row that table {table.Name} already has");
                return;
            }

            loader.Insert(tableId, rowId, Orphans is null ? row : Orphans.Fit(tableId, row));
            Count(null);
        }
        catch (HsqlException failure) when (CanSkip(failure))
        {
            Count(failure.Message);
        }
    }

    public void Update(int tableId, long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values)
    {
        var (positions, changed) = (columns.ToArray(), (Orphans is null ? values : Orphans.Fit(tableId, values)).ToArray());
        Change("an update", tableId, rowId, () => loader.Update(tableId, rowId, positions, changed));
    }

    public void Delete(int tableId, long rowId) => Change("a deletion", tableId, rowId, () => loader.Delete(tableId, rowId));

    public void SetCounter(int counterId, long nextValue) => loader.SetCounter(counterId, nextValue);

    public void ReadSql(TextReader reader)
    {
        loader.SkipsStatement = (failure, line) =>
        {
            findings.Fault($"The statement at line {line} of the script was left out: {failure.Message}");
            return CanSkip(failure);
        };
        try
        {
            loader.ReadSql(reader);
        }
        catch (HsqlException failure) when (failure.InnerException is not HsqlException)
        {
            findings.Fault($"The rest of the script was left out: {failure.Message}");
        }
    }

    public void SkipScriptPart(string reason) => _gaps.Open(reason);

    public void EndScript(bool hasLoggedRowIds)
    {
        _gaps.NoteEnd();
        ReportSkipped("the script");
        _firstKnownRowIds = hasLoggedRowIds ? [] : loader.Catalog.Tables.ToDictionary(table => table.Id, table => table.Rows.NextRowId);
        ScriptEnded?.Invoke();
    }

    public void EndCommit(string path, long offset) =>
        ReportSkipped(_skipped.Count == 0 ? "" : $"the commit at offset {offset} of '{path}'");

    private string? SchemaCreatedIn(string sql, string schema) => SqlParser.ParseStatement(sql) switch
    {
        CreateTableStatement create => create.Name.Schema ?? schema,
        CreateSequenceStatement create => create.Name.Schema ?? schema,
        _ => null,
    } is { } name && !loader.Catalog.Schemas.ContainsKey(name) ? name : null;

    private void Change(string what, int tableId, long rowId, Action apply)
    {
        string? misfit = null;
        var failure = Try(() =>
        {
            misfit = loader.Catalog.FindTable(tableId) switch
            {
                null => $"{what} in table number {tableId}, which is not defined",
                var table when rowId < _firstKnownRowIds.GetValueOrDefault(tableId) =>
                    $"{what} of a row of table {table.Name} that the changed script no longer identifies",
                var table when !Has(table.Rows, rowId) => $"{what} of a lost row of table {table.Name}",
                _ => null,
            };
            if (misfit is null)
            {
                apply();
            }
        });
        Count(misfit ?? failure?.Message);
    }

    private bool Has(VersionedTable table, long rowId)
    {
        for (var from = rowId; from == rowId && rowId < table.NextRowId;)
        {
            from = table.Store.Scan(from, [], [], _foundRowId, _noColumns);
            if (_noColumns.Count > 0)
            {
                return _foundRowId[0] == rowId;
            }
        }

        return false;
    }

    private HsqlException? Try(Action work) =>
        Findings.Attempt(work) is not { } failure ? null : CanSkip(failure) ? failure : throw failure;

    private bool CanSkip(HsqlException failure) =>
        failure.Error != SqlError.OutOfMemory
            && (Orphans is null || (failure.Error != SqlError.FileFailure && failure.Error != SqlError.PackageMissing));

    private void Count(string? misfit)
    {
        _changes++;
        if (misfit is not null)
        {
            _skipped[misfit] = _skipped.GetValueOrDefault(misfit) + 1;
        }
    }

    private void ReportSkipped(string place)
    {
        foreach (var (misfit, count) in _skipped)
        {
            findings.Fault($"Left out {count} of the {_changes} changes in {place}: {misfit.TrimEnd('.')}.");
        }

        _skipped.Clear();
        _changes = 0;
    }
}
