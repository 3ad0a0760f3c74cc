using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;

namespace Hsql.Ado;

/// <summary>What a command and a batch have in common: where they run, and the three ways of running them.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A reader is its caller's, and may outlive its command.")]
internal sealed class CommandRunner
{
    private readonly StatementCursor _cursor = new();
    private HsqlDataReader? _reader;
    private int? _timeout;

    public HsqlConnection? Connection
    {
        get;
        set
        {
            if (field != value)
            {
                EnsureNoOpenReader();
                field = value;
            }
        }
    }

    public HsqlTransaction? Transaction { get; set; }

    public int Timeout
    {
        get => _timeout ?? Connection?.DefaultTimeout ?? HsqlConnectionStringBuilder.DefaultCommandTimeout;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            _timeout = value;
        }
    }

    public void Cancel() => _cursor.Cancel();

    public void EnsureNoOpenReader()
    {
        if (_reader is { IsClosed: false })
        {
            throw new InvalidOperationException("The command has an open reader. Close it first, or use another command.");
        }
    }

    /// <summary>Parses the first statement. Later ones may depend on what it does, and plans depend on the values' types.</summary>
    public async ValueTask Prepare(CommandSource[] sources, bool async, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        using var pass = Start(sources, CommandBehavior.Default).Gate.Enter();
        var statements = sources[0].Rewind(pass.Session);
        if (statements.MoveNext())
        {
            await statements.CheckSyntax(async).ConfigureAwait(false);
        }
    }

    public int ExecuteNonQuery(CommandSource[] sources)
    {
        Start(sources, CommandBehavior.Default);
        _cursor.Advance(toEnd: true);
        return _cursor.RecordsAffected;
    }

    public async Task<int> ExecuteNonQueryAsync(CommandSource[] sources, CancellationToken cancellationToken)
    {
        Start(sources, CommandBehavior.Default);
        await _cursor.AdvanceAsync(toEnd: true, cancellationToken).ConfigureAwait(false);
        return _cursor.RecordsAffected;
    }

    public object? ExecuteScalar(CommandSource[] sources)
    {
        Start(sources, CommandBehavior.Default);
        _cursor.Advance(toEnd: false);
        var value = FirstValue();
        _cursor.Advance(toEnd: true);
        return ToScalar(value);
    }

    public async Task<object?> ExecuteScalarAsync(CommandSource[] sources, CancellationToken cancellationToken)
    {
        Start(sources, CommandBehavior.Default);
        await _cursor.AdvanceAsync(toEnd: false, cancellationToken).ConfigureAwait(false);
        var value = FirstValue();
        try
        {
            await _cursor.AdvanceAsync(toEnd: true, cancellationToken).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            await _cursor.Abandon(async: true).ConfigureAwait(false);
            throw;
        }

        return ToScalar(value);
    }

    public HsqlDataReader ExecuteReader(CommandSource[] sources, CommandBehavior behavior)
    {
        var connection = Start(sources, behavior);
        _cursor.Advance(toEnd: false);
        return _reader = new(connection, _cursor, behavior);
    }

    public async Task<DbDataReader> ExecuteReaderAsync(CommandSource[] sources, CommandBehavior behavior, CancellationToken token)
    {
        var connection = Start(sources, behavior);
        await _cursor.AdvanceAsync(toEnd: false, token).ConfigureAwait(false);
        return _reader = new(connection, _cursor, behavior);
    }

    private static object? ToScalar(SqlValue? value) => value is { } found ? FieldValues.Get<object>(found, null) : null;

    private SqlValue? FirstValue() => _cursor.FirstBatch?.Columns[0][0];

    private HsqlConnection Start(CommandSource[] sources, CommandBehavior behavior)
    {
        var connection = Connection ?? throw new InvalidOperationException("The command has no connection.");
        EnsureNoOpenReader();
        Transaction?.EnsureUsableBy(connection);
        _cursor.Start(connection, sources, Timeout, (behavior & CommandBehavior.SchemaOnly) != 0);
        return connection;
    }
}
