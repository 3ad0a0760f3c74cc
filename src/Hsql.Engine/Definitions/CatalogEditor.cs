using Hsql.Engine.Catalogs;
using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;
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

    public CatalogEditor(Session session, in StatementView view, Statement statement, Interrupt interrupt)
    {
        _snapshot = view.Snapshot;
        _transaction = view.Snapshot.Owner!;
        _interrupt = interrupt;
        Session = session;
        Catalog = view.Catalog;
        Schema = session.Schema;
        Logged = statement;
        session.Database.CatalogLock.Acquire(_snapshot);

        var (before, schema) = (_transaction.Catalog, Schema);
        var firstId = _nextId = session.Replay?.FirstId ?? Catalog.NextId;
        _transaction.Add(new ActionChange(_transaction)
        {
            OnUndo = () => _transaction.Catalog = before,
            OnCommit = sink => sink.Define(Logged.ToString(), schema, firstId),
        });
    }

    public Session Session { get; }

    public Catalog Catalog { get; set; }

    /// <summary>The schema of unqualified names.</summary>
    public string Schema { get; }

    /// <summary>The statement for the log. Whoever fills in something from outside the catalog spells it out here.</summary>
    public Statement Logged { get; set; }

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

    public string SchemaOf(QualifiedName name) => Catalog.GetSchema(name.Schema ?? Schema, name);

    public Table? FindTable(QualifiedName name) => Catalog.FindRelation(name.Schema ?? Schema, name.Name) as Table;

    public Table GetTable(QualifiedName name) => FindTable(name) ?? throw name.Error(
        SqlError.TableNotFound,
        $"Table {name.Name} does not exist.{Spelling.Suggest(name.Name, Catalog.In<Table>(SchemaOf(name)).Select(table => table.Name))}");

    /// <summary>Puts a new version of a table in the catalog, once no other transaction is writing it.</summary>
    public Table Save(Table table)
    {
        Lock(table);
        Catalog = Catalog.With(table);
        return table;
    }

    public void Lock(Table table) => table.Rows.Lock(_snapshot);

    public VersionedTable CreateRows(string store, string name, IEnumerable<Column> columns, bool isTemporary)
    {
        var schema = new TableSchema(NewId(), name, [.. columns.Select(column => new ColumnSchema(column.Name, column.Type))]);
        var rows = Session.Database.Stores.CreateRows(store, schema, columns, isTemporary);
        _transaction.Add(new ActionChange(_transaction) { OnUndo = rows.Drop });
        return rows;
    }

    /// <summary>Frees a table's rows once no snapshot can read them.</summary>
    public void DropRows(Table table)
    {
        Lock(table);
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

    /// <summary>A context that sees the newest rows of the tables locked so far, which may be newer than the statement's snapshot.</summary>
    public StatementContext ReadLatest()
    {
        var context = new StatementContext(0);
        context.Start(Session, new Snapshot(Session.Database.Commits.LastVisible, _transaction, _transaction.StartStatement()), Catalog, _interrupt);
        _transaction.NoteReading();
        return context;
    }
}
