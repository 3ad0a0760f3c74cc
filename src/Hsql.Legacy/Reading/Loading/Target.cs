using System.Data;
using System.Diagnostics;
using Hsql.Ado;
using Hsql.Engine;
using Hsql.Sql;

namespace Hsql.Legacy.Reading.Loading;

/// <summary>The session that fills the new database. It commits rows in batches, and limits the time that all else may take.</summary>
internal sealed class Target : IDisposable
{
    private const int RowsPerCommit = 8192;
    private const double FreeSeconds = 60;
    private const double SecondsPerRow = 0.0001;
    private const double SecondsPerStatement = 0.005;

    private readonly ISession _session;
    private readonly CancellationToken _cancellation;
    private readonly CancellationTokenRegistration _registration;
    private readonly Interrupt _interrupt = new();
    private string _sessionSchema;
    private int _uncommitted;
    private double _secondsLeft = FreeSeconds;

    public Target(ISession session, CancellationToken cancellation)
    {
        (_session, _cancellation) = (session, cancellation);
        _registration = cancellation.Register(_interrupt.Cancel);
        Schema = _sessionSchema = DefaultSchema;
    }

    public string DefaultSchema { get; set; } = "PUBLIC";

    /// <summary>The schema of unqualified names. The session hears of it only when a statement needs it.</summary>
    public string Schema { get; set; }

    public ICommand Prepare(string sql)
    {
        var command = _session.CreateCommand(sql);
        command.MoveNext();
        return command;
    }

    /// <summary>Runs a definition, in a transaction of its own.</summary>
    public void Define(string sql)
    {
        Commit();
        if (Schema != _sessionSchema)
        {
            Execute(Prepare($"SET SCHEMA {SqlPrinter.QuoteName(Schema)}"));
            _sessionSchema = Schema;
        }

        _secondsLeft += SecondsPerStatement;
        ExecuteCostly(Prepare(sql)).Rows?.Close();
    }

    /// <summary>Runs a statement about one row. The caller closes its result before the next.</summary>
    public StatementResult Change(ICommand command, bool mayScan)
    {
        if (_uncommitted >= RowsPerCommit)
        {
            Commit();
        }

        if (_uncommitted++ == 0)
        {
            _session.Begin(IsolationLevel.ReadCommitted);
        }

        _secondsLeft += SecondsPerRow;
        return mayScan ? ExecuteCostly(command) : Execute(command);
    }

    public void Commit()
    {
        if (_uncommitted > 0)
        {
            _uncommitted = 0;
            _session.Commit(async: false).AsTask().GetAwaiter().GetResult();
        }
    }

    public void Dispose() => _registration.Dispose();

    private static HsqlException TooCostly() => SqlError.LimitExceeded.With("The stored statements take longer than their limit allows.");

    private StatementResult ExecuteCostly(ICommand command)
    {
        var started = Stopwatch.GetTimestamp();
        _interrupt.Reset(_secondsLeft >= 1 ? (int)Math.Min(_secondsLeft, int.MaxValue) : throw TooCostly());
        try
        {
            return Execute(command);
        }
        catch (HsqlException failure) when (failure.InnerException is TimeoutException)
        {
            throw TooCostly();
        }
        finally
        {
            _interrupt.Reset(0);
            _secondsLeft -= Stopwatch.GetElapsedTime(started).TotalSeconds;
        }
    }

    private StatementResult Execute(ICommand command)
    {
        _cancellation.ThrowIfCancellationRequested();
        var running = command.Execute(_interrupt, async: false);
        return running.IsCompleted ? running.Result : running.AsTask().GetAwaiter().GetResult();
    }
}
