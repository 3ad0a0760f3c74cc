using Hsql.Ado;
using Hsql.Engine.Execution;
using Hsql.Engine.Transactions;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Statements;

/// <summary>Streams a query's rows, and holds its snapshot until they end.</summary>
internal sealed class QueryExecutor : Executor, IResultRows
{
    private readonly Operator _root;
    private SnapshotPin? _pin;
    private bool _isOpen;

    public QueryExecutor(CompiledPlan plan, QueryPlan query)
        : base(plan) => _root = OperatorBuilder.Build(query.Root, Context);

    public IReadOnlyList<ResultColumn> Columns => Plan.Columns;

    /// <summary>Takes over the pin of the snapshot that it was started with.</summary>
    public IResultRows Stream(SnapshotPin pin)
    {
        _pin = pin;
        Context.Snapshot.Owner?.NoteQueryOpened();
        return this;
    }

    public RowBatch? Next()
    {
        if (_pin is null)
        {
            return null;
        }

        RowBatch? batch = null;
        try
        {
            Context.Interrupt.RestartClock();
            if (!_isOpen)
            {
                _isOpen = true;
                _root.Open();
            }

            var rows = _root.Next();
            Context.Session.Transactions.CommitMovedCounters();
            return batch = rows;
        }
        catch (HsqlException failure) when (Context.Snapshot.Owner?.HasLostInStore(failure) == true)
        {
            throw Context.Session.Transactions.Abort(failure.Message);
        }
        catch (Exception failure) when (failure is not HsqlException)
        {
            throw Failures.Translate(failure);
        }
        finally
        {
            if (batch is null)
            {
                Stop();
            }
        }
    }

    public void Close()
    {
        Stop();
        End();
    }

    // The memory and the temporary files go when the rows end or fail, though the reader may stay open.
    private void Stop()
    {
        ReleaseSnapshot();
        if (_isOpen)
        {
            _isOpen = false;
            _root.Close();
            Context.EndOwnWork();
        }
    }

    private void ReleaseSnapshot()
    {
        if (_pin is { } pin)
        {
            _pin = null;
            Context.Snapshot.Owner?.NoteQueryClosed();
            Context.Session.Transactions.Release(pin);
        }
    }
}
