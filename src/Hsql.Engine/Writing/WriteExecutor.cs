using Hsql.Engine.Catalogs;
using Hsql.Engine.Execution;
using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Triggers;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Engine.Writing;

/// <summary>Runs a statement that changes rows. It writes while it reads, which is safe because it never sees its own changes.</summary>
internal abstract class WriteExecutor : Executor
{
    private readonly StatementWriter _statement;
    private readonly TableWriter _writer;
    private readonly Operator? _source;
    private readonly RowEvaluator[] _returning;
    private readonly SqlValue[] _storedRow;
    private readonly List<RowEvaluator> _withCaches = [];
    private ReturnedRows? _returned;
    private RowIdSet? _changedRows;
    private long _count;

    /// <param name="plan">The plan that it goes back to.</param>
    /// <param name="change">The statement.</param>
    /// <param name="events">The kinds of trigger that it fires on its target.</param>
    protected WriteExecutor(CompiledPlan plan, ChangePlan change, TableActions events)
        : base(plan)
    {
        Table = (Table)change.Table;
        _statement = new StatementWriter(Context, plan.Catalog)
        {
            Triggers = StatementTriggers.For(Context, plan.Catalog, Table, events),
            Cascades = change is not TruncatePlan,
        };
        _writer = _statement.For(Table);
        _source = change.Source is null ? null : OperatorBuilder.Build(change.Source, Context);
        if (_source is not null && Table.External is not null && plan.ReadsExternalTables)
        {
            // An external store would show a later scan the statement's own changes.
            _source = new SpoolOperator(_source, new RowSpool([.. change.Source!.Columns.Select(column => column.Type.Kind)], Context));
        }

        _returning = [.. change.Returning.Select(item => Compile(item.Expression))];
        _storedRow = _returning.Length == 0 ? [] : new SqlValue[Table.Columns.Length];
    }

    protected Table Table { get; }

    protected IWritableRows Rows => _writer.Rows;

    /// <summary>If it throws, the caller undoes what it did. If not, the caller posts the events once the changes stand.</summary>
    public StatementResult Run(out List<Firing>? events)
    {
        try
        {
            _count = 0;
            _returned = _returning.Length == 0 ? null : new(Plan.Columns, Context);
            _statement.Triggers?.Begin();
            Write();
            _statement.Finish();
            events = _statement.Triggers?.Finish();
            (var rows, _returned) = (_returned, null);
            return new StatementResult(_count, rows);
        }
        finally
        {
            _returned?.Close();
            (_returned, _changedRows) = (null, null);
            _source?.Close();
            foreach (var evaluator in _withCaches)
            {
                evaluator.Release();
            }

            _statement.Reset();
            End();
        }
    }

    /// <summary>Fills <paramref name="values"/> from consecutive columns of a row.</summary>
    protected static SqlValue[] Read(RowBatch batch, int row, int firstColumn, SqlValue[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = batch.Columns[firstColumn + i][row];
        }

        return values;
    }

    protected static long RowIdOf(RowBatch batch, int row) => batch.Columns[^1].Bits[row];

    protected RowEvaluator Compile(BoundRowExpression expression)
    {
        var evaluator = new RowEvaluator(expression, Context);
        if (evaluator.HasCaches)
        {
            _withCaches.Add(evaluator);
        }

        return evaluator;
    }

    protected virtual void Write()
    {
        _source!.Open();
        while (_source.Next() is { } batch)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                WriteRow(batch, row);
            }
        }
    }

    protected abstract void WriteRow(RowBatch batch, int row);

    /// <summary>For a source that is a join, and so may give a row again.</summary>
    protected bool IsFirstChangeOf(long rowId)
    {
        if ((_changedRows ??= new()).Contains(rowId))
        {
            return false;
        }

        _changedRows.Add(rowId);
        return true;
    }

    protected void Insert(SqlValue[] row) => Count(_writer.Insert(row));

    protected void Update(long rowId, int[] columns, SqlValue[] values) => Count(_writer.Update(rowId, columns, values));

    protected void Delete(long rowId)
    {
        _writer.Delete(rowId);
        Count(rowId);
    }

    // Even a deleted row stays in the store until its transaction has ended.
    private void Count(long rowId)
    {
        _count++;
        if (_returned is null)
        {
            return;
        }

        Rows.Read(rowId, Table.Rows.AllColumns, _storedRow);
        _returned.Add(_returning, _storedRow);
    }
}
