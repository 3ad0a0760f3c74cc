using System.Runtime.ExceptionServices;
using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Parallel;

/// <summary>Runs a pipeline over consecutive parts of its table on several threads, and gives the parts' rows in order.</summary>
/// <remarks>
/// The statement's own thread takes parts like any other, so a query never waits for a thread that the pool has not started.
/// The plan fixes the parts, so the result does not depend on which thread takes which.
/// </remarks>
internal sealed class GatherOperator(Pipelines pipelines, int mostParts, SqlKind[] kinds, StatementContext context) : Operator
{
    // How many parts for each thread may be done ahead of the reader, which bounds the rows that wait.
    private const int Lead = 4;

    // Guards the fields below it, and is what the reader waits on.
    private readonly object _gate = new();
    private readonly Stack<RowSpool> _spareSpools = [];
    private readonly Stack<Pipeline> _idle = [];
    private Part?[] _parts = [];
    private int _claimed;
    private int _current;
    private int _running;
    private int _queued;

    private Operator? _reader;
    private long _partLength;
    private int _threads;
    private bool _isStarted;

    public override void Open() => Close();

    public override RowBatch? Next()
    {
        if (!_isStarted)
        {
            Start();
        }

        while (_current < _parts.Length)
        {
            if ((_reader ??= OpenCurrent()).Next() is { } batch)
            {
                return batch;
            }

            _reader.Close();
            _reader = null;
            lock (_gate)
            {
                Recycle(_parts[_current++]);
                CallHelpers();
            }
        }

        return null;
    }

    public override void Close()
    {
        if (!_isStarted)
        {
            return;
        }

        lock (_gate)
        {
            _claimed = _parts.Length;
            while (_running > 0)
            {
                Monitor.Wait(_gate);
            }

            Array.ForEach(_parts[_current..], Recycle);
            (_parts, _claimed, _current) = ([], 0, 0);
        }

        (_reader, _isStarted) = (null, false);
        pipelines.Close();
    }

    private void Start()
    {
        _isStarted = true;
        var rowIds = pipelines.First.Cursor.RowIdLimit;
        var batches = (rowIds + RowBatch.MaxRows - 1) / RowBatch.MaxRows;

        // What a SERIALIZABLE transaction has read is recorded without a lock.
        var parts = context.Snapshot.Owner?.Reads is null && pipelines.TryShareJoins() ? (int)Math.Clamp(batches, 1, mostParts) : 1;
        _threads = Math.Min(parts, context.Catalog.Settings.QueryThreads);
        _partLength = (batches + parts - 1) / parts * RowBatch.MaxRows;
        var copies = pipelines.Copies(_threads - 1);

        // It stands still from its first use, which must not be a race.
        _ = context.Now;
        lock (_gate)
        {
            _parts = new Part?[parts];
            _idle.Clear();
            copies.ForEach(_idle.Push);
        }
    }

    private Operator OpenCurrent()
    {
        while (true)
        {
            int claimed;
            lock (_gate)
            {
                while (!TryClaim(out claimed, unless: _parts[_current]) && _parts[_current] is null)
                {
                    Monitor.Wait(_gate);
                }

                CallHelpers();
            }

            if (claimed == _current)
            {
                return Open(pipelines.First, claimed);
            }

            if (claimed < 0)
            {
                _parts[_current]!.Failure?.Throw();
                return new SpoolReader(_parts[_current]!.Rows);
            }

            Run(pipelines.First, claimed);
        }
    }

    private bool CanClaim() => _claimed < Math.Min(_parts.Length, _current + (Lead * _threads));

    private bool TryClaim(out int part, Part? unless = null) => (part = unless is null && CanClaim() ? _claimed++ : -1) >= 0;

    private void CallHelpers()
    {
        for (; _queued < _idle.Count && CanClaim(); _queued++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(static gather => gather.Help(), this, preferLocal: false);
        }
    }

    // A helper may start after the run that called it has ended. It then finds nothing to claim, or helps the next run.
    private void Help()
    {
        Pipeline? pipeline = null;
        for (int part; ; Run(pipeline, part))
        {
            lock (_gate)
            {
                if (pipeline is null)
                {
                    _queued--;
                    if (!CanClaim() || !_idle.TryPop(out pipeline))
                    {
                        return;
                    }

                    _running++;
                }

                if (!TryClaim(out part))
                {
                    _idle.Push(pipeline);
                    _running--;
                    Monitor.PulseAll(_gate);
                    return;
                }
            }
        }
    }

    private Operator Open(Pipeline pipeline, int part)
    {
        pipeline.Cursor.Restrict(part * _partLength, part == _parts.Length - 1 ? long.MaxValue : (part + 1) * _partLength);
        pipeline.Root.Open();
        return pipeline.Root;
    }

    // A failure waits for its turn, so that the error is the one that a single thread would have met.
    private void Run(Pipeline pipeline, int part)
    {
        RowSpool rows;
        lock (_gate)
        {
            rows = _spareSpools.TryPop(out var spare) ? spare : new RowSpool(kinds, context);
        }

        ExceptionDispatchInfo? failure = null;
        try
        {
            for (var root = Open(pipeline, part); root.Next() is { } batch;)
            {
                rows.Append(batch);
            }

            pipeline.Root.Close();
        }
        catch (Exception e)
        {
            failure = ExceptionDispatchInfo.Capture(e);
        }

        lock (_gate)
        {
            _parts[part] = new Part(rows, failure);
            _claimed = failure is null ? _claimed : _parts.Length;
            Monitor.PulseAll(_gate);
        }
    }

    private void Recycle(Part? part)
    {
        if (part is not null)
        {
            part.Rows.Clear();
            _spareSpools.Push(part.Rows);
        }
    }

    private sealed record Part(RowSpool Rows, ExceptionDispatchInfo? Failure);
}
