using System.Data;
using System.Globalization;
using Hsql.Ado;
using Hsql.Storage.Postgres.Tables;
using Npgsql;

namespace Hsql.Storage.Postgres.Connections;

/// <summary>A transaction on the server. BEGIN, savepoints and the closing of cursors wait to travel with the next statement.</summary>
internal sealed class Pipeline(NpgsqlDataSource source, IsolationLevel level) : IDisposable
{
    private readonly Channel _channel = new(source);
    private readonly List<Sql> _waiting = [];
    private readonly List<Savepoint> _savepoints = [];

    // Each with the number of its name. A rollback to an older savepoint closes it.
    private readonly Dictionary<string, long> _cursors = [];
    private long _names;
    private bool _hasBegun;
    private string? _preparedAs;

    // The server takes nothing but a rollback after a failure, and would answer COMMIT with one.
    private Exception? _failure;

    public int Depth => _savepoints.Count;

    /// <summary>Runs a statement whose failure the caller follows with <see cref="Undo"/>, and counts the rows that it changed.</summary>
    public long Write(Sql statement, Action<NpgsqlDataReader>? onRow = null) => Send([statement], onRow);

    /// <summary>Runs statements whose failure leaves the transaction as it was.</summary>
    public void Read(Action<NpgsqlDataReader> onRow, params Sql[] statements)
    {
        ThrowIfFailed();
        Save();
        try
        {
            Send(statements, onRow);
        }
        catch
        {
            Undo();
            throw;
        }

        Release();
    }

    /// <summary>Starts a query, reads its first rows, and gives the name of its cursor.</summary>
    public string OpenCursor(Sql query, Action<NpgsqlDataReader> onRow)
    {
        var number = ++_names;
        var cursor = NameOf(number);
        query.Text = $"DECLARE {cursor} NO SCROLL CURSOR FOR {query.Text}";
        Read(onRow, query, FetchFrom(cursor));
        _cursors[cursor] = number;
        return cursor;
    }

    public void Fetch(string cursor, Action<NpgsqlDataReader> onRow) => Read(onRow, _cursors.ContainsKey(cursor)
        ? FetchFrom(cursor)
        : throw SqlError.InvalidTransactionState.With(
            "These rows were being read when a rollback to an earlier savepoint ended the query."));

    public void CloseCursor(string cursor)
    {
        if (_cursors.Remove(cursor))
        {
            _waiting.Add(new($"CLOSE {cursor}"));
        }
    }

    public void Save()
    {
        _savepoints.Add(new(++_names, new($"SAVEPOINT {NameOf(_names)}")));
        _waiting.Add(_savepoints[^1].Start);
    }

    public void Release()
    {
        var savepoint = Pop();
        if (!_waiting.Remove(savepoint.Start))
        {
            _waiting.Add(new($"RELEASE SAVEPOINT {NameOf(savepoint.Number)}"));
        }
    }

    /// <summary>Rolls back at once, since others may be waiting for locks. If that fails, every later call does.</summary>
    public void Undo()
    {
        var savepoint = Pop();
        if (_waiting.Remove(savepoint.Start) || !_channel.IsOpen)
        {
            return;
        }

        foreach (var (cursor, _) in _cursors.Where(cursor => cursor.Value > savepoint.Number).ToList())
        {
            _cursors.Remove(cursor);
        }

        var (name, cause) = (NameOf(savepoint.Number), _failure);
        if (cause is not null)
        {
            _waiting.Clear();
        }

        try
        {
            _failure = null;
            Send([new($"ROLLBACK TO SAVEPOINT {name}"), new($"RELEASE SAVEPOINT {name}")], isTimed: true);
        }
        catch (HsqlException failure)
        {
            _failure = _channel.IsOpen ? cause ?? failure : failure;
        }
    }

    public void Prepare(string name)
    {
        try
        {
            Send([new($"PREPARE TRANSACTION {Names.TransactionLiteral(name)}")], isTimed: true);
            _preparedAs = name;
        }
        catch (HsqlException failure) when (failure.InnerException is PostgresException
        {
            SqlState: PostgresErrorCodes.ObjectNotInPrerequisiteState or PostgresErrorCodes.FeatureNotSupported,
        } refusal)
        {
            throw SqlError.NotSupported.With(
                "This transaction changes both PostgreSQL and another store, which takes a two-phase commit, and the server refuses that " +
                $"({refusal.MessageText}). It was rolled back. Set max_prepared_transactions above 0 there, or commit each part by itself.",
                refusal);
        }
    }

    public void Commit()
    {
        ThrowIfFailed();
        if (!_hasBegun)
        {
            return;
        }

        try
        {
            _waiting.Clear();
            Send([new(_preparedAs is null ? "COMMIT" : $"COMMIT PREPARED {Names.TransactionLiteral(_preparedAs)}")], isTimed: true);
        }
        catch (HsqlException failure) when (failure.Error == SqlError.ConnectionFailed)
        {
            throw SqlError.CommitOutcomeUnknown.With(
                "The connection to the PostgreSQL server was lost during the commit, so it is unknown whether the transaction took effect.",
                failure.InnerException);
        }
    }

    public void Cancel() => _channel.Cancel();

    public void Dispose() => _channel.Dispose();

    private static string NameOf(long number) => string.Create(CultureInfo.InvariantCulture, $"hsql_{number}");

    private static Sql FetchFrom(string cursor) =>
        new(string.Create(CultureInfo.InvariantCulture, $"FETCH {RowBatch.MaxRows} FROM {cursor}"));

    private Savepoint Pop()
    {
        var last = _savepoints[^1];
        _savepoints.RemoveAt(_savepoints.Count - 1);
        return last;
    }

    private void ThrowIfFailed()
    {
        if (_failure is not null)
        {
            throw ((_failure as HsqlException)?.Error ?? SqlError.General)
                .With($"The transaction must be rolled back. {_failure.Message}", _failure);
        }
    }

    private long Send(Sql[] statements, Action<NpgsqlDataReader>? onRow = null, bool isTimed = false)
    {
        ThrowIfFailed();
        Sql[] begin = _hasBegun ? [] : [new("BEGIN ISOLATION LEVEL " + level switch
        {
            IsolationLevel.Serializable => "SERIALIZABLE",
            IsolationLevel.RepeatableRead or IsolationLevel.Snapshot => "REPEATABLE READ",
            _ => "READ COMMITTED",
        })];
        Sql[] all = [.. begin, .. _waiting, .. statements];
        _hasBegun = true;
        _waiting.Clear();
        try
        {
            return _channel.Send(all, onRow, isTimed);
        }
        catch (Exception failure)
        {
            _failure = failure;
            throw;
        }
    }

    private readonly record struct Savepoint(long Number, Sql Start);
}
