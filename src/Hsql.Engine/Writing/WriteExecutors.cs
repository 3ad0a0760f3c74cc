using Hsql.Engine.Catalogs;
using Hsql.Engine.Execution;
using Hsql.Engine.Statements;
using Hsql.Planner.Catalog;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Writing;

/// <summary>Runs an INSERT, UPDATE or DELETE. It writes while it reads, which is safe because a statement never sees its own changes.</summary>
internal abstract class WriteExecutor : Executor
{
    private readonly StatementWriter _statement;
    private readonly Operator? _source;

    protected WriteExecutor(CompiledPlan plan, IPlannerTable table, PlanNode? source, int width)
        : base(plan)
    {
        _statement = new StatementWriter(Context, plan.Catalog);
        _source = source is null ? null : OperatorBuilder.Build(source, Context);
        Writer = _statement.For((Table)table);
        Values = new SqlValue[width];
    }

    protected TableWriter Writer { get; }

    /// <summary>The first columns of the source's present row.</summary>
    protected SqlValue[] Values { get; }

    /// <summary>Returns the number of rows changed. If it throws, the caller undoes what it did.</summary>
    public long Run()
    {
        try
        {
            var count = Write();
            _statement.Finish();
            return count;
        }
        finally
        {
            _source?.Close();
            _statement.Reset();
            End();
        }
    }

    protected virtual long Write()
    {
        var count = 0L;
        _source!.Open();
        while (_source.Next() is { } batch)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                for (var column = 0; column < Values.Length; column++)
                {
                    Values[column] = batch.Columns[column][row];
                }

                WriteRow(batch, row);
            }

            count += batch.Count;
        }

        return count;
    }

    protected abstract void WriteRow(RowBatch batch, int row);
}

internal sealed class InsertExecutor : WriteExecutor
{
    private readonly RowEvaluator[][] _rows;

    public InsertExecutor(CompiledPlan plan, InsertPlan insert)
        : base(plan, insert.Table, insert.Source, insert.Table.Columns.Count) =>
        _rows = [.. insert.Rows.Select(row => row.Select(value => new RowEvaluator(value, Context)).ToArray())];

    protected override long Write()
    {
        if (_rows.Length == 0)
        {
            return base.Write();
        }

        foreach (var row in _rows)
        {
            for (var column = 0; column < row.Length; column++)
            {
                Values[column] = row[column].Evaluate();
            }

            Writer.Insert(Values);
        }

        return _rows.Length;
    }

    protected override void WriteRow(RowBatch batch, int row) => Writer.Insert(Values);
}

internal sealed class UpdateExecutor(CompiledPlan plan, UpdatePlan update) : WriteExecutor(plan, update.Table, update.Source, update.Columns.Length)
{
    private readonly int[] _columns = [.. update.Columns];

    protected override void WriteRow(RowBatch batch, int row) => Writer.Update(batch.Columns[^1].Bits[row], _columns, Values);
}

internal sealed class DeleteExecutor(CompiledPlan plan, DeletePlan delete) : WriteExecutor(plan, delete.Table, delete.Source, 0)
{
    protected override void WriteRow(RowBatch batch, int row) => Writer.Delete(batch.Columns[^1].Bits[row]);
}
