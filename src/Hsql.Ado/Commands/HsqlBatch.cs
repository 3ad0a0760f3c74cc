using System.Data;
using System.Data.Common;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>Commands that run in order, each with its own parameters. Outside a transaction each statement commits by itself.</summary>
public sealed class HsqlBatch : DbBatch
{
    private readonly CommandRunner _runner = new();

    /// <summary>Makes an empty batch with no connection.</summary>
    public HsqlBatch()
    {
    }

    /// <summary>Makes an empty batch.</summary>
    public HsqlBatch(HsqlConnection? connection) => Connection = connection;

    /// <summary>The commands.</summary>
    public new HsqlBatchCommandCollection BatchCommands { get; } = new();

    /// <inheritdoc cref="HsqlCommand.Connection"/>
    public new HsqlConnection? Connection { get => _runner.Connection; set => _runner.Connection = value; }

    /// <inheritdoc cref="HsqlCommand.Transaction"/>
    public new HsqlTransaction? Transaction { get => _runner.Transaction; set => _runner.Transaction = value; }

    /// <inheritdoc cref="HsqlCommand.CommandTimeout"/>
    public override int Timeout { get => _runner.Timeout; set => _runner.Timeout = value; }

    /// <inheritdoc/>
    protected override DbBatchCommandCollection DbBatchCommands => BatchCommands;

    /// <inheritdoc/>
    protected override DbConnection? DbConnection { get => Connection; set => Connection = (HsqlConnection?)value; }

    /// <inheritdoc/>
    protected override DbTransaction? DbTransaction { get => Transaction; set => Transaction = (HsqlTransaction?)value; }

    /// <inheritdoc cref="HsqlCommand.Cancel"/>
    public override void Cancel() => _runner.Cancel();

    /// <inheritdoc cref="HsqlCommand.Prepare"/>
    public override void Prepare() => _runner.Prepare(Sources(), async: false, default).Completed();

    /// <inheritdoc cref="HsqlCommand.Prepare"/>
    public override async Task PrepareAsync(CancellationToken cancellationToken = default) =>
        await _runner.Prepare(Sources(), async: true, cancellationToken).ConfigureAwait(false);

    /// <inheritdoc cref="HsqlCommand.ExecuteNonQuery"/>
    public override int ExecuteNonQuery() => _runner.ExecuteNonQuery(Sources());

    /// <inheritdoc cref="HsqlCommand.ExecuteNonQuery"/>
    public override Task<int> ExecuteNonQueryAsync(CancellationToken cancellationToken = default) =>
        _runner.ExecuteNonQueryAsync(Sources(), cancellationToken);

    /// <inheritdoc cref="HsqlCommand.ExecuteScalar"/>
    public override object? ExecuteScalar() => _runner.ExecuteScalar(Sources());

    /// <inheritdoc cref="HsqlCommand.ExecuteScalar"/>
    public override Task<object?> ExecuteScalarAsync(CancellationToken cancellationToken = default) =>
        _runner.ExecuteScalarAsync(Sources(), cancellationToken);

    /// <inheritdoc/>
    protected override DbBatchCommand CreateDbBatchCommand() => new HsqlBatchCommand();

    /// <inheritdoc/>
    protected override DbDataReader ExecuteDbDataReader(CommandBehavior behavior) => _runner.ExecuteReader(Sources(), behavior);

    /// <inheritdoc/>
    protected override Task<DbDataReader> ExecuteDbDataReaderAsync(CommandBehavior behavior, CancellationToken cancellationToken) =>
        _runner.ExecuteReaderAsync(Sources(), behavior, cancellationToken);

    private CommandSource[] Sources() => BatchCommands.Count > 0
        ? [.. BatchCommands.Select(command => ((HsqlBatchCommand)command).Source)]
        : throw new InvalidOperationException("The batch has no commands.");
}
