using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>One or more SQL statements. A command keeps what it has parsed and planned, so running it again is cheap.</summary>
public sealed class HsqlCommand : DbCommand
{
    private readonly CommandRunner _runner = new();
    private readonly CommandSource[] _sources = [new()];

    /// <summary>Makes a command with no text or connection.</summary>
    public HsqlCommand()
        : this(null)
    {
    }

    /// <summary>Makes a command.</summary>
    public HsqlCommand(string? commandText, HsqlConnection? connection = null, HsqlTransaction? transaction = null)
    {
        // Component's finalizer would only keep an undisposed command alive for another collection.
        GC.SuppressFinalize(this);
        CommandText = commandText;
        Connection = connection;
        Transaction = transaction;
    }

    /// <inheritdoc/>
    [AllowNull]
    public override string CommandText
    {
        get => _sources[0].Text;
        set
        {
            _runner.EnsureNoOpenReader();
            _sources[0].Text = value ?? "";
        }
    }

    /// <summary>The seconds that a statement, or one read of its rows, may compute or wait for a lock; 0 is no limit.</summary>
    public override int CommandTimeout { get => _runner.Timeout; set => _runner.Timeout = value; }

    /// <summary>Text, or StoredProcedure to call the function that the text names with the parameters in order.</summary>
    public override CommandType CommandType { get => _sources[0].Type; set => _sources[0].Type = value; }

    /// <summary>The connection.</summary>
    public new HsqlConnection? Connection { get => _runner.Connection; set => _runner.Connection = value; }

    /// <summary>Need not be set: a command joins its connection's transaction.</summary>
    public new HsqlTransaction? Transaction { get => _runner.Transaction; set => _runner.Transaction = value; }

    /// <summary>The parameters. Their values are taken when the command starts.</summary>
    public new HsqlParameterCollection Parameters => _sources[0].Parameters;

    /// <inheritdoc/>
    public override bool DesignTimeVisible { get; set; }

    /// <inheritdoc/>
    public override UpdateRowSource UpdatedRowSource { get; set; } = UpdateRowSource.Both;

    /// <inheritdoc/>
    protected override DbConnection? DbConnection { get => Connection; set => Connection = (HsqlConnection?)value; }

    /// <inheritdoc/>
    protected override DbTransaction? DbTransaction { get => Transaction; set => Transaction = (HsqlTransaction?)value; }

    /// <inheritdoc/>
    protected override DbParameterCollection DbParameterCollection => Parameters;

    /// <summary>Stops the command from any thread. Its statement fails with SQLSTATE 57014 and changes nothing.</summary>
    public override void Cancel() => _runner.Cancel();

    /// <summary>Checks the syntax of the first statement. A command is as fast from its second run without this.</summary>
    public override void Prepare() => _runner.Prepare(_sources, async: false, default).Completed();

    /// <inheritdoc cref="Prepare"/>
    public override Task PrepareAsync(CancellationToken cancellationToken = default) =>
        _runner.Prepare(_sources, async: true, cancellationToken).AsTask();

    /// <summary>Makes a parameter, without adding it.</summary>
    public new HsqlParameter CreateParameter() => (HsqlParameter)CreateDbParameter();

    /// <summary>Runs every statement, and returns the rows they changed in all, or -1 if none is of a kind that changes rows.</summary>
    public override int ExecuteNonQuery() => _runner.ExecuteNonQuery(_sources);

    /// <inheritdoc cref="ExecuteNonQuery"/>
    public override Task<int> ExecuteNonQueryAsync(CancellationToken cancellationToken) =>
        _runner.ExecuteNonQueryAsync(_sources, cancellationToken);

    /// <summary>Runs every statement, and returns the first value of the first result, or null if it has no row.</summary>
    public override object? ExecuteScalar() => _runner.ExecuteScalar(_sources);

    /// <inheritdoc cref="ExecuteScalar"/>
    public override Task<object?> ExecuteScalarAsync(CancellationToken cancellationToken) =>
        _runner.ExecuteScalarAsync(_sources, cancellationToken);

    /// <summary>Runs the statements up to the first that gives rows. The reader runs the rest.</summary>
    public new HsqlDataReader ExecuteReader() => ExecuteReader(CommandBehavior.Default);

    /// <inheritdoc cref="ExecuteReader()"/>
    public new HsqlDataReader ExecuteReader(CommandBehavior behavior) => _runner.ExecuteReader(_sources, behavior);

    /// <inheritdoc/>
    protected override DbParameter CreateDbParameter() => new HsqlParameter();

    /// <inheritdoc/>
    protected override DbDataReader ExecuteDbDataReader(CommandBehavior behavior) => ExecuteReader(behavior);

    /// <inheritdoc/>
    protected override Task<DbDataReader> ExecuteDbDataReaderAsync(CommandBehavior behavior, CancellationToken cancellationToken) =>
        _runner.ExecuteReaderAsync(_sources, behavior, cancellationToken);
}
