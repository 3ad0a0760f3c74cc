using Hsql.Engine.Execution;
using Hsql.Engine.External;
using Hsql.Engine.Statements;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Engine.Writing;

internal sealed class InsertExecutor : WriteExecutor
{
    private readonly RowEvaluator[][] _rows;
    private readonly SqlValue[] _values;

    public InsertExecutor(CompiledPlan plan, InsertPlan insert)
        : base(plan, insert, TableActions.Insert)
    {
        _rows = [.. insert.Rows.Select(row => row.Select(value => Compile(new BoundRowExpression(value, []))).ToArray())];
        _values = new SqlValue[insert.Table.Columns.Count];
    }

    protected override void Write()
    {
        if (_rows.Length == 0)
        {
            base.Write();
        }

        foreach (var row in _rows)
        {
            for (var column = 0; column < row.Length; column++)
            {
                _values[column] = row[column].Evaluate();
            }

            Insert(_values);
        }
    }

    protected override void WriteRow(RowBatch batch, int row) => Insert(Read(batch, row, 0, _values));
}

internal sealed class UpdateExecutor(CompiledPlan plan, UpdatePlan update) : WriteExecutor(plan, update, TableActions.Update)
{
    private readonly int[] _columns = [.. update.Columns];
    private readonly SqlValue[] _values = new SqlValue[update.Columns.Length];
    private readonly bool _repeatsRows = update.RepeatsRows;

    protected override void WriteRow(RowBatch batch, int row)
    {
        var rowId = RowIdOf(batch, row);
        if (!_repeatsRows || IsFirstChangeOf(rowId))
        {
            Update(rowId, _columns, Read(batch, row, 0, _values));
        }
    }
}

internal sealed class DeleteExecutor(CompiledPlan plan, DeletePlan delete) : WriteExecutor(plan, delete, TableActions.Delete)
{
    protected override void WriteRow(RowBatch batch, int row) => Delete(RowIdOf(batch, row));
}

internal sealed class TruncateExecutor(CompiledPlan plan, TruncatePlan truncate) : WriteExecutor(plan, truncate, TableActions.None)
{
    private readonly bool _restartsIdentity = truncate.RestartsIdentity;

    protected override void Write()
    {
        if (_restartsIdentity && Table.Rows.Identity is { } identity)
        {
            // A row that stayed would meet its number again. So other writers are shut out, and what they have just committed goes too.
            var (session, snapshot) = (Context.Session, Context.Snapshot);
            Table.Rows.Lock(snapshot);
            Context.Start(session, snapshot with { Sequence = session.Database.Commits.LastVisible }, Context.Catalog, Context.Interrupt);
            var start = Table.Columns[Table.IdentityColumn].Identity!.Start;
            identity.Restart(snapshot.Owner!, start, Table is { IsTemporary: false, External: null });
            if (Table.External is { } link)
            {
                Context.External.In(link.Store).Write(
                    Context.Interrupt, Effects.Changes, remote => remote.RestartIdentity(link.Table, Table.IdentityColumn, identity.Next));
            }
        }

        base.Write();
    }

    protected override void WriteRow(RowBatch batch, int row) => Delete(RowIdOf(batch, row));
}

internal sealed class MergeExecutor : WriteExecutor
{
    private readonly List<(TableActions Action, int[] Columns, int FirstValue, SqlValue[] Values)> _branches = [];

    public MergeExecutor(CompiledPlan plan, MergePlan merge)
        : base(plan, merge, merge.Branches.Aggregate(TableActions.None, (events, branch) => events | branch.Action))
    {
        var firstValue = 0;
        foreach (var (action, columns) in merge.Branches)
        {
            _branches.Add((action, [.. columns], firstValue, new SqlValue[columns.Length]));
            firstValue += columns.Length;
        }
    }

    protected override void WriteRow(RowBatch batch, int row)
    {
        if (batch.Columns[^2][row] is not { IsNull: false } branch)
        {
            return;
        }

        var (action, columns, firstValue, values) = _branches[(int)branch.AsInt64];
        Read(batch, row, firstValue, values);
        if (action == TableActions.Insert)
        {
            Insert(values);
            return;
        }

        var rowId = RowIdOf(batch, row);
        if (!IsFirstChangeOf(rowId))
        {
            throw Violations.MatchedTwice(Table, Rows, rowId);
        }

        if (action == TableActions.Update)
        {
            Update(rowId, columns, values);
        }
        else
        {
            Delete(rowId);
        }
    }
}
