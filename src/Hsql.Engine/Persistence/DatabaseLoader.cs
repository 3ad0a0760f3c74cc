using System.Collections.Immutable;
using Hsql.Ado;
using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.External;
using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;
using Hsql.Journaling;
using Hsql.Sql;

namespace Hsql.Engine.Persistence;

/// <summary>Fills an opening database from its script and log. It runs only definitions and insertions, whatever the files say.</summary>
internal sealed class DatabaseLoader(Database database, CancellationToken cancellation) : IScriptTarget, IDisposable
{
    private readonly Session _session = new(database, Grantee.Dba) { IsLoading = true };
    private readonly Interrupt _interrupt = new() { Token = cancellation };
    private readonly HashSet<int> _restored = [];
    private VersionedTable? _lastTable;

    /// <summary>Whether the script was SQL, which need not load the same way twice: it may lack ids, or call NOW.</summary>
    public bool HasReadSql { get; private set; }

    /// <summary>Whether rows of a table that belongs on disk came from the script or the log, and would have to again.</summary>
    public bool HasUnsavedTables =>
        Catalog.Tables.Any(table => table.Rows is { IsDurable: true, StoredRows: > 0 } && !_restored.Contains(table.Id));

    public Database Database => database;

    public Catalog Catalog => database.Commits.LatestCatalog;

    /// <summary>Runs a script's SET TABLE INDEX.</summary>
    public Action<Table, SetTableIndexStatement> RestoreRows { get; set; } = database.DurableTables.Restore;

    /// <summary>Hears of a statement of a TEXT script that failed, with its line, and says whether to go on without it.</summary>
    public Func<HsqlException, int, bool>? SkipsStatement { get; set; }

    /// <summary>Runs a definition that has not run before.</summary>
    public void Run(Statement statement) => Run(new CommandStatement(statement, []), replay: null);

    public Grantee Authenticate(string user, string password) => _session.Authenticate(user, password);

    /// <summary>A context that reads all that has been loaded.</summary>
    public StatementContext ReadLatest()
    {
        var context = new StatementContext(0);
        context.Start(_session, new Snapshot(database.Commits.LastVisible), Catalog, _interrupt);
        return context;
    }

    public void Define(string sql, string schema, int firstId)
    {
        _session.Schema = schema;
        Run(new CommandStatement(SqlParser.ParseStatement(sql), []), new Replay(firstId));
        _lastTable = null;
    }

    public void Insert(int tableId, long rowId, ReadOnlySpan<SqlValue> row)
    {
        var table = TableOf(tableId);
        Check(table, table.AllColumns, row);
        table.Restore(rowId, row);
    }

    public void Update(int tableId, long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values)
    {
        var table = TableOf(tableId);
        Check(table, columns, values);
        table.Store.Update(rowId, columns, values);
    }

    public void Delete(int tableId, long rowId) => TableOf(tableId).Discard(rowId);

    // A sequence may have been dropped while a transaction that used it was open.
    public void SetCounter(int counterId, long nextValue) =>
        (Catalog.FindTable(counterId)?.Rows.Identity ?? (Catalog.Find(counterId) as Sequence)?.Counter)?.Next = nextValue;

    public void ReadSql(TextReader reader)
    {
        HasReadSql = true;

        // A row whose values came as parameters may be longer than a statement that a user can write.
        foreach (var piece in ScriptSplitter.Split(reader, int.MaxValue))
        {
            try
            {
                ReadPiece(piece.Text);
            }
            catch (HsqlException failure)
            {
                if (SkipsStatement?.Invoke(failure, piece.Start.Line) == true)
                {
                    continue;
                }

                throw new HsqlException(SqlError.DamagedFile, $"In the statement at line {piece.Start.Line}: {failure.Message}", failure)
                {
                    Line = piece.Start.Line,
                };
            }
        }
    }

    /// <summary>
    /// Stores the connection string's properties. Only a user who could SET them may, and a stranger leaves nothing open.
    /// </summary>
    public void SetProperties(ConnectRequest request)
    {
        _session.Become(_session.Authenticate(request));
        foreach (var (name, value) in new Rights(Catalog, _session.User).IsAdmin ? request.Properties : ImmutableDictionary<string,
            string>.Empty)
        {
            if (DatabaseProperty.Get(name) is { IsForOpening: false } property
                && Catalog.Settings.Get(property) != property.Normalize(value))
            {
                Run(new SetPropertyStatement(name, new LiteralExpression(SqlValue.From(value))));
            }
        }
    }

    public void Dispose() => _session.Dispose();

    private static void Check(VersionedTable table, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values)
    {
        var fits = columns.Length == values.Length;
        for (var i = 0; fits && i < columns.Length; i++)
        {
            fits = (uint)columns[i] < table.Kinds.Length && (values[i].IsNull || values[i].Kind == table.Kinds[columns[i]]);
        }

        if (!fits)
        {
            throw SqlError.DamagedFile.With($"A stored row does not fit table {table.Name}.");
        }
    }

    private void ReadPiece(string text)
    {
        var id = IdComment.Find(text);
        var reader = new StatementReader(text, SourcePosition.Start, int.MaxValue);
        while (reader.Read(_session.Buffers, database.Plans) is { } statement)
        {
            if (statement.Plans is null)
            {
                var before = Catalog;
                Run(statement, id <= int.MaxValue && Catalog.Find((int)id) is null ? new Replay((int)id, IsEditable: true) : null);
                _lastTable =
                    statement.Syntax is CreateTableStatement ? Catalog.Tables.FirstOrDefault(t => before.Find(t.Id) is null)?.Rows : null;
            }
            else
            {
                _lastTable?.SkipRowIdsTo(id ?? 0);
                Run(statement, replay: null);
            }
        }
    }

    private void Run(CommandStatement statement, Replay? replay)
    {
        if (statement.Plans is null ? !IsStorable(statement.Syntax) : statement.Plans.IsQuery)
        {
            throw SqlError.DamagedFile.With("A database's script may hold only definitions and rows.");
        }

        if (statement is { Plans: null, Syntax: SetPropertyStatement { Name: CommitCoordinator.Record } decision })
        {
            database.Coordinator.Restore($"{decision.Value.Value}");
            return;
        }

        if (statement is { Plans: null, Syntax: SetTableIndexStatement position })
        {
            var table = Catalog.FindRelation(position.Table.Schema ?? _session.Schema, position.Table.Name) as Table;
            RestoreRows(table ?? throw SqlError.DamagedFile.With($"Table {position.Table} does not exist."), position);
            _restored.Add(table.Id);
            return;
        }

        cancellation.ThrowIfCancellationRequested();
        _session.Replay = replay;
        _session.Runner.Run(statement, _interrupt, async: false).Completed();
    }

    private static bool IsStorable(Statement statement) =>
        statement is SetStatement { Setting: Setting.Schema } || !ControlStatements.Includes(statement);

    private VersionedTable TableOf(int id)
    {
        cancellation.ThrowIfCancellationRequested();
        return _lastTable?.Id == id
            ? _lastTable
            : _lastTable = Catalog.FindTable(id)?.Rows
                ?? throw SqlError.DamagedFile.With($"A stored change is for table {id}, which does not exist.");
    }
}
