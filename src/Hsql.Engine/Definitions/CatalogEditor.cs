using Hsql.Ado;
using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Engine.External;
using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;
using Hsql.Engine.Writing;
using Hsql.Journaling;
using Hsql.Sql;
using Hsql.Storage;

namespace Hsql.Engine.Definitions;

/// <summary>One DDL statement's work on its transaction's private catalog, with the locks, undo and redo that go with it.</summary>
/// <remarks>
/// The log gets the statement itself, so DDL must give the same result from the same catalog and first id. Rows that it copies are
/// logged as ordinary insertions, and replay neither copies nor checks any.
/// </remarks>
internal sealed class CatalogEditor
{
    private readonly Transaction _transaction;
    private readonly Snapshot _snapshot;
    private readonly Interrupt _interrupt;
    private int _nextId;

    public CatalogEditor(Session session, in StatementView view, CommandStatement statement, Interrupt interrupt)
    {
        _snapshot = view.Snapshot;
        _transaction = view.Snapshot.Owner!;
        _interrupt = interrupt;
        Session = session;
        Catalog = view.Catalog;
        Schema = session.Schema;
        Statement = statement;
        Logged = statement.Syntax;
        Rights = new Rights(Catalog, session.User);
        session.Database.CatalogLock.Acquire(_snapshot);

        var before = _transaction.Catalog;
        _nextId = session.Replay?.FirstId ?? Catalog.NextId;
        _transaction.Add(new ActionChange(_transaction) { OnUndo = () => _transaction.Catalog = before });
        LogLater(() => Logged);
    }

    public Session Session { get; }

    public Catalog Catalog { get; set; }

    public Interrupt Interrupt => _interrupt;

    public ExternalWork External => _transaction.External ??= new(Session.Database, _transaction);

    /// <summary>The schema of unqualified names.</summary>
    public string Schema { get; set; }

    public CommandStatement Statement { get; }

    /// <summary>The user's rights when the statement began.</summary>
    public Rights Rights { get; }

    public long RowsChanged { get; private set; } = -1;

    /// <summary>The statement for the log. Whoever fills in something from outside the catalog spells it out here.</summary>
    public Statement Logged { get; set; }

    /// <summary>False for a statement that did nothing, but that might do something if it were replayed.</summary>
    public bool IsLogged { get; set; } = true;

    public CatalogScope Scope => new(Session, Catalog, Schema, Session.User);

    /// <summary>Whether the statement has run before, so that the rows are known to fit it.</summary>
    public bool IsReplay => Session.Replay is { IsEditable: false };

    public void Complete() => _transaction.Catalog = Catalog with { NextId = Math.Max(Catalog.NextId, _nextId) };

    public int NewId() => _nextId++;

    /// <summary>A name such as SYS_PK_12 that nothing in <paramref name="taken"/> has.</summary>
    public string NewName(string prefix, int id, IEnumerable<string> taken)
    {
        var name = $"SYS_{prefix}_{id}";
        return taken.Contains(name) ? NewName(prefix, NewId(), taken) : name;
    }

    /// <summary>The schema of a name that DDL is about, which the user must own.</summary>
    public string OwnedSchemaOf(QualifiedName name)
    {
        var schema = Catalog.GetSchema(name.Schema ?? Schema, name);
        Rights.RequireOwner(schema, name);
        return schema == Catalogs.Schema.Information ? throw name.Error(
            SqlError.AccessDenied, $"Access is denied: {schema} is read-only.") : schema;
    }

    public Table GetTable(QualifiedName name) => this.Get<Table>(name);

    /// <summary>The table of a new index or trigger. Either name may give the schema, which they share.</summary>
    public Table GetTableOfPart(QualifiedName name, QualifiedName part)
    {
        var table = GetTable(name);
        return part.Schema is null || part.Schema == table.Schema
            ? table
            : throw part.Error(SqlError.SchemaNotFound, $"{part.Name} must be in the schema of its table, {table.Schema}.");
    }

    /// <summary>
    /// Checks the names in a view, default or check. A stored one loads even if the host drops a function or table of it.
    /// </summary>
    public void Bind(Action<CatalogScope> bind)
    {
        try
        {
            if (!IsReplay)
            {
                bind(Scope);
            }
        }
        catch (HsqlException failure) when (Session.IsLoading && failure.Error is var error
            && (error == SqlError.UnknownFunction || error == SqlError.HandlerNotRegistered || error == SqlError.AccessDenied
                || error == SqlError.TableNotFound
                || (Session.IsImporting && error != SqlError.Cancelled && error != SqlError.OutOfMemory
                    && error != SqlError.InvalidDefault)))
        {
            // It reports that when it is used.
        }
    }

    /// <summary>Puts a new version of an object in the catalog; for a table, once no other transaction is writing it.</summary>
    public T Save<T>(T changed)
        where T : SchemaObject
    {
        if (changed is Table table)
        {
            Lock(table);
        }

        Catalog = Catalog.With(changed);
        return changed;
    }

    /// <summary>A table of <see cref="Catalog"/> with the rows that this session sees. No other may have rows in a temporary one.</summary>
    public Table WithOwnRows(Table table)
    {
        if (!table.IsTemporary)
        {
            return table;
        }

        var own = Session.TemporaryTables.In(Catalog).FindTable(table.Id)!;
        return table.Rows.Copies.Keys.Any(copy => copy != own.Rows && copy.StoredRows > 0)
            ? throw SqlError.InvalidTransactionState.With($"Another session has rows in the temporary table {table.Name}.")
            : own;
    }

    public void SetCounter(Counter counter, long next) => counter.Restart(_transaction, next, isLogged: true);

    /// <summary>Runs an INSERT into a new table as part of this statement, with its parameters.</summary>
    public void RunChange(InsertStatement change)
    {
        var statement = new CommandStatement(change, Statement.ParameterNames);
        Statement.Parameters.CopyTo(statement.Parameters, 0);
        var executor = statement.GetPlan(Session, Catalog).Rent();
        executor.Start(Session, _snapshot with { Statement = _transaction.StartStatement() }, statement.Parameters, _interrupt);
        RowsChanged = ((WriteExecutor)executor).Run(out _).RowsChanged;
    }

    /// <summary>Logs one more statement, which replay runs after this one.</summary>
    public void Log(Statement statement) => LogLater(() => statement);

    /// <summary>Runs and logs another definition as part of this one.</summary>
    public void Follow(Statement statement)
    {
        var outer = Logged;
        LogLater(() => statement);
        DefinitionStatements.Apply(this, statement);
        (statement, Logged) = (Logged, outer);
    }

    /// <summary>Whether this transaction has changed rows of a table.</summary>
    public bool HasWritten(Table table) => _transaction.HasWritten(rows => rows == table.Rows);

    public void Lock(Table table) => table.Rows.Lock(_snapshot);

    public VersionedTable CreateRows(string store, int id, string schemaName, string name, IEnumerable<Column> columns, bool isTemporary)
    {
        var schema = new TableSchema(id, name, [.. columns.Select(column => new ColumnSchema(column.Name, column.Type))])
        {
            SchemaName = schemaName,
        };
        var rows = Session.Database.Stores.CreateRows(store, schema, columns, isTemporary);
        _transaction.Add(new ActionChange(_transaction) { OnUndo = rows.Drop });
        return rows;
    }

    /// <summary>Frees a table's rows once no snapshot can read them.</summary>
    public void DropRows(Table table)
    {
        // Writers of a parent or a child read this table to check their keys.
        foreach (var locked in table.ForeignKeys.Select(Catalog.ParentOf).Concat(Catalog.ReferencesTo(table).Select(r => r.Child))
            .Prepend(table))
        {
            Lock(locked);
        }

        _transaction.Add(new ActionChange(_transaction) { OnPurge = table.Rows.Drop });
    }

    public StoredIndex CreateIndex(Table table, int id, int[] columns)
    {
        Lock(table);
        using var pause = Session.Database.Commits.PausePurging();
        var index = table.Rows.CreateIndex(id, columns);
        _transaction.Add(new ActionChange(_transaction) { OnUndo = () => table.Rows.DropIndex(index) });
        return index;
    }

    /// <summary>Takes an index out of its table's definition, and frees it once no snapshot can read it.</summary>
    public Table DropIndex(Table table, TableIndex index)
    {
        _transaction.Add(new ActionChange(_transaction) { OnPurge = () => table.Rows.DropIndex(index.Stored) });
        return Save(table with { Indexes = table.Indexes.Remove(index) });
    }

    /// <summary>
    /// A context that sees the newest rows of the tables locked so far, which may be newer than the statement's snapshot.
    /// </summary>
    public StatementContext ReadLatest()
    {
        var context = new StatementContext(0);
        context.Start(
            Session, new Snapshot(Session.Database.Commits.LastVisible, _transaction, _transaction.StartStatement()), Catalog, _interrupt);
        _transaction.NoteReading();
        return context;
    }

    // The statement is asked for at commit, by when it has been spelled out.
    private void LogLater(Func<Statement> statement)
    {
        var (schema, firstId) = (Schema, _nextId);
        _transaction.Add(new ActionChange(_transaction) { OnCommit = Write });

        void Write(IChangeSink sink)
        {
            if (IsLogged)
            {
                sink.Define(statement().ToString(), schema, firstId);
            }
        }
    }
}
