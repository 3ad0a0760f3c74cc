using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>Walks the statements of a command or batch from result to result. It is reused, so a run allocates nothing.</summary>
/// <remarks>An error ends the run: the statements before it stay done and those after it never start.</remarks>
internal sealed class StatementCursor
{
    private readonly Interrupt _interrupt = new();
    private HsqlConnection _connection = null!;
    private SessionGate _gate = null!;
    private CommandSource[] _sources = [];
    private int _sourceIndex;
    private ICommand? _statements;
    private IResultRows? _rows;
    private long _rowsChanged;
    private int _timeoutSeconds;
    private bool _describeOnly;
    private bool _isStarting;
    private CommandTelemetry.Run? _observed;
    private volatile bool _isCancelled;

    /// <summary>The columns of the current result; none where there is no result.</summary>
    public IReadOnlyList<ResultColumn> Columns { get; private set; } = [];

    /// <summary>The current result's first rows, which are computed with it so that its errors come early.</summary>
    public RowBatch? FirstBatch { get; private set; }

    public int RecordsAffected => (int)Math.Min(_rowsChanged, int.MaxValue);

    public void Start(HsqlConnection connection, CommandSource[] sources, int timeoutSeconds, bool describeOnly)
    {
        _gate = connection.Gate.EnsureIdle();
        (_connection, _sources, _timeoutSeconds, _describeOnly) = (connection, sources, timeoutSeconds, describeOnly);
        (_sourceIndex, _statements, _rowsChanged, _isCancelled) = (0, null, -1, false);
        _isStarting = !describeOnly;
        _interrupt.Reset(timeoutSeconds);
        foreach (var source in sources)
        {
            source.Capture();
        }
    }

    public void Cancel()
    {
        _isCancelled = true;
        _interrupt.Cancel();
    }

    /// <summary>Runs statements until one gives a result. With <paramref name="toEnd"/> it discards results and runs them all.</summary>
    public bool Advance(bool toEnd)
    {
        using var pass = _gate.Enter(_interrupt);
        using var span = Observe();
        try
        {
            while (NextStatement() is { } statement)
            {
                if (_describeOnly ? Describe(statement, toEnd) : Accept(statement.Execute(_interrupt, async: false).Completed(), toEnd))
                {
                    return true;
                }
            }

            return false;
        }
        catch (Exception error)
        {
            Stop(error);
            throw;
        }
    }

    /// <inheritdoc cref="Advance"/>
    public async ValueTask<bool> AdvanceAsync(bool toEnd, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        using var pass = _gate.Enter(_interrupt);
        using var span = Observe();
        using var registration = CancelOn(cancellationToken);
        try
        {
            while (NextStatement() is { } statement)
            {
                var hasResult = _describeOnly
                    ? DescribeAsync(statement, toEnd)
                    : AcceptAsync(await statement.Execute(_interrupt, async: true).ConfigureAwait(false), toEnd);
                if (await hasResult.ConfigureAwait(false))
                {
                    return true;
                }
            }

            return false;
        }
        catch (Exception error)
        {
            Stop(error);
            Cancellation.ThrowIfCausedBy(error, cancellationToken);
            throw;
        }
    }

    /// <summary>The current result's next rows, or null at its end.</summary>
    public RowBatch? NextBatch()
    {
        if (_rows is null)
        {
            return null;
        }

        using var pass = _gate.Enter(_interrupt);
        using var span = Observe();
        try
        {
            return Fetch();
        }
        catch (Exception error)
        {
            Stop(error);
            throw;
        }
    }

    /// <inheritdoc cref="NextBatch"/>
    public async ValueTask<RowBatch?> NextBatchAsync(CancellationToken cancellationToken)
    {
        if (_rows is null)
        {
            return null;
        }

        using var pass = _gate.Enter(_interrupt);
        using var span = Observe();
        using var registration = CancelOn(cancellationToken);
        try
        {
            return await FetchAsync().ConfigureAwait(false);
        }
        catch (Exception error)
        {
            Stop(error);
            Cancellation.ThrowIfCausedBy(error, cancellationToken);
            throw;
        }
    }

    /// <summary>Ends the run: its remaining statements run unless it was cancelled or its session has closed.</summary>
    public ValueTask<bool> Finish(bool async)
    {
        if (_isCancelled || !_gate.Session.IsOpen)
        {
            return Abandon(async);
        }

        return async ? AdvanceAsync(toEnd: true, default) : new(Advance(toEnd: true));
    }

    /// <summary>Ends the run without its remaining statements.</summary>
    public async ValueTask<bool> Abandon(bool async)
    {
        using var pass = await _gate.Seize(async).ConfigureAwait(false);
        Stop();
        return false;
    }

    private CancellationTokenRegistration CancelOn(CancellationToken token) =>
        token.UnsafeRegister(static cursor => ((StatementCursor)cursor!).Cancel(), this);

    private CommandTelemetry.Scope Observe()
    {
        if (_isStarting)
        {
            _isStarting = false;
            _observed = _connection.StartObserving(_sources);
        }

        return _observed?.Enter() ?? default;
    }

    private void EndObserving(Exception? failure)
    {
        if (_observed is { } run)
        {
            _observed = null;
            run.End(failure);
        }
    }

    private ICommand? NextStatement()
    {
        LeaveResult();
        for (; _sourceIndex < _sources.Length; _sourceIndex++, _statements = null)
        {
            var source = _sources[_sourceIndex];
            _statements ??= source.Rewind(_gate.Session);
            if (_statements.MoveNext())
            {
                ThrowIfCancelled();
                _connection.EnsureTransactionIsIntact();
                do
                {
                    source.Bind(_statements, allowMissing: _describeOnly);
                }
                while (!_describeOnly && _statements.TryHoldBack());

                return _statements;
            }
        }

        EndObserving(null);
        return null;
    }

    private bool Describe(ICommand statement, bool discard)
    {
        Columns = discard ? [] : statement.Describe();
        return Columns.Count > 0;
    }

    private async ValueTask<bool> DescribeAsync(ICommand statement, bool discard)
    {
        Columns = discard ? [] : await statement.DescribeAsync().ConfigureAwait(false);
        return Columns.Count > 0;
    }

    // The first batch comes with the result, also from a server.
    private bool Accept(StatementResult result, bool discard)
    {
        _sources[_sourceIndex].Count(result.RowsChanged);
        _rowsChanged = CommandSource.Sum(_rowsChanged, result.RowsChanged);
        _rows = result.Rows;
        if (_rows is null)
        {
            return false;
        }

        if (discard)
        {
            for (var deadline = Deadline(); Fetch() is not null;)
            {
                ThrowIfPast(deadline);
            }

            return false;
        }

        Columns = _rows.Columns;
        FirstBatch = Fetch();
        return true;
    }

    private async ValueTask<bool> AcceptAsync(StatementResult result, bool discard)
    {
        var hasRows = Accept(result, discard: false);
        if (hasRows && discard)
        {
            for (var deadline = Deadline(); await FetchAsync().ConfigureAwait(false) is not null;)
            {
                ThrowIfPast(deadline);
            }
        }

        return hasRows && !discard;
    }

    // Unwanted rows are still computed, for their errors and effects. The engine times each batch, so the whole is timed here.
    private long Deadline() => _timeoutSeconds == 0 ? long.MaxValue : Environment.TickCount64 + (_timeoutSeconds * 1000L);

    private void ThrowIfPast(long deadline)
    {
        if (Environment.TickCount64 > deadline)
        {
            throw SqlError.Cancelled.With($"The command timed out after {_timeoutSeconds} s.", new TimeoutException());
        }
    }

    private RowBatch? Fetch()
    {
        ThrowIfCancelled();
        return CloseAtEnd(_rows?.Next());
    }

    private async ValueTask<RowBatch?> FetchAsync()
    {
        ThrowIfCancelled();
        return _rows is null ? null : CloseAtEnd(await _rows.NextAsync().ConfigureAwait(false));
    }

    private RowBatch? CloseAtEnd(RowBatch? batch)
    {
        if (batch is null)
        {
            CloseRows();
        }

        return batch;
    }

    private void ThrowIfCancelled()
    {
        if (_isCancelled)
        {
            throw Cancellation.Error();
        }
    }

    private void CloseRows()
    {
        var rows = _rows;
        _rows = null;
        rows?.Close();
    }

    private void LeaveResult()
    {
        CloseRows();
        FirstBatch = null;
        Columns = [];
    }

    private void Stop(Exception? failure = null)
    {
        _sourceIndex = _sources.Length;
        LeaveResult();
        _statements?.Reset();
        EndObserving(failure);
    }
}
