using Hsql.Ado;
using Hsql.Storage.Postgres.Columns;
using Hsql.Storage.Postgres.Connections;
using Hsql.Storage.Postgres.Statements;
using Hsql.Storage.Postgres.Tables;
using Npgsql;

namespace Hsql.Storage.Postgres;

/// <summary>What one transaction of Hsql does on the server.</summary>
internal sealed class PostgresTransaction(Pipeline pipeline) : IExternalTransaction
{
    private readonly Identities _identities = new(pipeline);
    private readonly Definitions _definitions = new(pipeline);

    // Tables that a new one has replaced, under the names that only this transaction sees, with the depth of the savepoint that did it.
    private readonly List<(IExternalTable Table, Layout Layout, int Depth)> _movedAside = [];

    // Those whose layouts a rollback may make wrong.
    private readonly HashSet<PostgresTable> _redefined = [];

    public IEnumerable<RowBatch> Scan(IExternalTable table, ScanRequest request)
    {
        var layout = LayoutOf(table);
        var selection = new Selection(layout, request);
        ColumnMap[] columns = [.. request.Columns.Select(column => layout.Columns[column])];
        var batch = new RowBatch(columns.Select(column => column.Type.Kind));
        string? cursor = null;
        try
        {
            do
            {
                batch.Reset(0);
                Use(table, _ =>
                {
                    if (selection.FitsOneBatch)
                    {
                        pipeline.Read(Append, selection.Select(columns));
                    }
                    else if (cursor is null)
                    {
                        cursor = pipeline.OpenCursor(selection.Select(columns), Append);
                    }
                    else
                    {
                        pipeline.Fetch(cursor, Append);
                    }
                });
                var isLast = cursor is null || batch.Count < RowBatch.MaxRows;
                if (batch.Count > 0)
                {
                    yield return batch;
                }

                if (isLast)
                {
                    yield break;
                }
            }
            while (true);
        }
        finally
        {
            if (cursor is not null)
            {
                pipeline.CloseCursor(cursor);
            }
        }

        void Append(NpgsqlDataReader row)
        {
            for (int i = 0, field = 0; i < columns.Length; i++)
            {
                batch.Columns[i].EnsureCapacity(batch.Count + 1);
                batch.Columns[i][batch.Count] = columns[i].Read(row, ref field);
            }

            batch.Count++;
        }
    }

    public IEnumerable<ExternalRow> Lock(IExternalTable table, ScanRequest request, bool exclusive)
    {
        List<ExternalRow> rows = [];
        Use(table, layout =>
        {
            layout.RequireKey();
            ColumnMap[] columns = [.. layout.Columns.Union(layout.Key)];
            var key = Array.ConvertAll(layout.Key, column => Array.IndexOf(columns, column));
            pipeline.Write(new Selection(layout, request).Lock(columns, exclusive), row =>
            {
                var field = 0;
                var values = Array.ConvertAll(columns, column => column.Read(row, ref field));
                rows.Add(new(new RowKey(Array.ConvertAll(key, column => values[column])), values[..layout.Columns.Length]));
            });
        });
        return rows;
    }

    // The table is about to be dropped, and to take a weaker lock first could deadlock.
    public void LockTable(IExternalTable table) => pipeline.Write(new($"LOCK TABLE {NameOf(table).Quoted} IN ACCESS EXCLUSIVE MODE"));

    public void Insert(IExternalTable table, IReadOnlyList<SqlValue[]> rows) => Use(table, layout =>
    {
        new RowWriter(pipeline, layout).Insert(rows);
        _identities.Pass(layout, Enumerable.Range(0, layout.Columns.Length), rows);
    });

    public void Update(IExternalTable table, IReadOnlyList<int> columns, IReadOnlyList<ExternalRow> rows) => Use(table, layout =>
    {
        new RowWriter(pipeline, layout).Update(columns, rows);
        _identities.Pass(layout, columns, rows.Select(row => row.Values));
    });

    public void Delete(IExternalTable table, IReadOnlyList<ExternalRow> rows) =>
        Use(table, layout => new RowWriter(pipeline, layout).Delete(rows));

    public long TakeIdentity(IExternalTable table, int column)
    {
        var value = 0L;
        Use(table, layout => value = _identities.Take(layout, column));
        return value;
    }

    public void RestartIdentity(IExternalTable table, int column, long next) =>
        Use(table, layout => _identities.Restart(layout, column, next));

    public ExternalShape Describe(string location) => Shapes.Of(Relation.Load(pipeline, TableName.Parse(location)));

    public void Verify(IExternalTable table) => LayoutOf(table);

    public void Create(IExternalTable table, ExternalShape shape, IExternalTable? replaced)
    {
        if (replaced is PostgresTable old)
        {
            var aside = old.Name with { Table = Names.NewName() };
            pipeline.Write(new($"ALTER TABLE {old.Name.Quoted} RENAME TO {aside.Table}"));
            _movedAside.Add((old, old.Load(pipeline, aside), pipeline.Depth));
        }

        _definitions.CreateTable(NameOf(table), shape);
        _redefined.Add((PostgresTable)table);
    }

    public void Drop(IExternalTable table)
    {
        _identities.Forget();
        pipeline.Write(new($"DROP TABLE IF EXISTS {NameOf(table).Quoted}"));
    }

    public void CreateIndex(IExternalTable table, IReadOnlyList<int> columns, bool isUnique) =>
        Redefine(table, layout => _definitions.CreateIndex(layout, columns, isUnique));

    public void DropIndex(IExternalTable table, IReadOnlyList<int> columns, bool isUnique) =>
        Redefine(table, layout => _definitions.DropIndex(layout, columns, isUnique));

    public void SetNullable(IExternalTable table, int column, bool isNullable) =>
        Redefine(table, layout => _definitions.SetNullable(layout, column, isNullable));

    public void Save() => pipeline.Save();

    public void Release()
    {
        pipeline.Release();
        for (var i = 0; i < _movedAside.Count; i++)
        {
            _movedAside[i] = _movedAside[i] with { Depth = Math.Min(_movedAside[i].Depth, pipeline.Depth) };
        }
    }

    public void Undo()
    {
        pipeline.Undo();
        _movedAside.RemoveAll(moved => moved.Depth > pipeline.Depth);
        _identities.Forget();
        ForgetLayouts();
    }

    public void Prepare(string name) => pipeline.Prepare(name);

    public void Commit() => pipeline.Commit();

    public void Cancel() => pipeline.Cancel();

    public void Dispose()
    {
        pipeline.Dispose();
        ForgetLayouts();
    }

    private Layout? AsideOf(IExternalTable table) => _movedAside.Find(moved => moved.Table == table).Layout;

    private TableName NameOf(IExternalTable table) => AsideOf(table)?.Name ?? ((PostgresTable)table).Name;

    private Layout LayoutOf(IExternalTable table) => AsideOf(table) ?? ((PostgresTable)table).LayoutIn(pipeline);

    private void Use(IExternalTable table, Action<Layout> work)
    {
        try
        {
            work(LayoutOf(table));
        }
        catch (HsqlException failure) when (failure.Error != SqlError.SerializationFailure && failure.SqlState != "23000")
        {
            // Someone may have altered the table there.
            ((PostgresTable)table).ForgetLayout();
            throw;
        }
    }

    private void Redefine(IExternalTable table, Action<Layout> change)
    {
        var own = (PostgresTable)table;
        _redefined.Add(own);
        change(own.Load(pipeline, own.Name));
        own.ForgetLayout();
        own.LayoutIn(pipeline);
    }

    private void ForgetLayouts()
    {
        foreach (var table in _redefined)
        {
            table.ForgetLayout();
        }
    }
}
