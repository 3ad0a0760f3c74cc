using System.Collections.Immutable;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;
using Hsql.Journaling;
using Hsql.Sql;

namespace Hsql.Engine.Persistence;

/// <summary>Writes out a pinned snapshot of a database. It reads as any query does, so writers go on meanwhile.</summary>
internal sealed class DatabaseScript : IScriptSource, IDatabaseImage
{
    private readonly Catalog _catalog;
    private readonly Session _session;
    private readonly StatementContext _context = new(0);

    public DatabaseScript(Database database, Catalog catalog, in Snapshot snapshot, Interrupt? interrupt = null)
    {
        _catalog = catalog;
        _session = new Session(database, user: "");
        _context.Start(_session, snapshot, catalog, interrupt ?? new Interrupt());
    }

    /// <summary>For the tables whose rows are saved elsewhere, by id, the statement that takes the rows' place.</summary>
    public IReadOnlyDictionary<int, Statement> Positions { get; init; } = ImmutableDictionary<int, Statement>.Empty;

    /// <summary>Those that say how to open the files are no part of a copy.</summary>
    public IReadOnlyDictionary<string, string> Properties =>
        _catalog.Settings.Values.Where(entry => DatabaseProperty.Find(entry.Key) is not { IsForOpening: true }).ToDictionary();

    /// <summary>The record of the last two-phase commit, which belongs to the database's own files and to no copy.</summary>
    public Statement? Decision { get; init; }

    private IEnumerable<ScriptStep> Outline =>
        Decision is null ? ScriptOutline.Of(_catalog) : ScriptOutline.Of(_catalog).Append(new(Decision, _catalog.NextId));

    private IEnumerable<ScriptStep> Steps => Outline.SelectMany<ScriptStep, ScriptStep>(step => step.Rows switch
    {
        { } table when Positions.TryGetValue(table.Id, out var position) => [step with { Rows = null }, new(position, table.Id)],
        { SourceRows: { } rows } table =>
            [step with { Rows = null }, new(new SavedTable(0, 0, rows.SaveFormat()).ToStatement(table), table.Id, table)],
        _ => [step],
    });

    public void WriteTo(IChangeSink sink)
    {
        foreach (var (statement, firstId, table) in Steps)
        {
            sink.Define(statement.ToString(), Schema.Public, firstId);
            foreach (var (rowId, row) in RowsOf(table))
            {
                sink.Insert(table!.Id, rowId, row);
            }
        }
    }

    public void WriteSql(TextWriter writer, bool keepIds) => WriteSql(writer, Steps, keepIds);

    public void WriteSql(TextWriter writer, IEnumerable<ScriptStep> steps, bool keepIds)
    {
        foreach (var (statement, firstId, table) in steps)
        {
            writer.Write($"{statement}{(keepIds ? IdComment.Format(firstId) : "")};\n");
            var insert = $"INSERT INTO {table?.QualifiedName} VALUES (";
            var expectedRowId = 0L;
            foreach (var (rowId, row) in RowsOf(table))
            {
                writer.Write(insert);
                for (var i = 0; i < row.Length; i++)
                {
                    writer.Write(i == 0 ? "" : ", ");
                    writer.Write(SqlText.ToLiteral(row[i]));
                }

                writer.Write(keepIds && rowId != expectedRowId ? $"){IdComment.Format(rowId)};\n" : ");\n");
                expectedRowId = rowId + 1;
            }
        }
    }

    public void Dispose() => _session.Dispose();

    private IEnumerable<(long RowId, SqlValue[] Values)> RowsOf(Table? table) => table is null ? [] : TableCursor.ReadAll(_context, table);
}
