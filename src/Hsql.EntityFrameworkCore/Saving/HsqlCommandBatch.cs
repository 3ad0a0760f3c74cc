using Hsql.Ado;
using Hsql.Engine;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Update;

namespace Hsql.EntityFrameworkCore.Saving;

/// <summary>Many changes as one command. Each statement has a result with a row for each change, which tells whose a failure is.</summary>
internal sealed class HsqlCommandBatch(ModificationCommandBatchFactoryDependencies dependencies, int maxBatchSize)
    : AffectedCountModificationCommandBatch(dependencies, maxBatchSize)
{
    // The commands of each statement, and the statement that is running or being read.
    private readonly List<Range> _statements = [];
    private int _current;

    public override void Complete(bool moreBatchesExpected)
    {
        ReadOnlySpan<IReadOnlyModificationCommand> commands = [.. ModificationCommands];
        for (var start = 0; start < commands.Length && StoreCommand is null; start = _statements[^1].End.Value)
        {
            _statements.Add(start..(start + InsertRuns.LengthAtStartOf(commands[start..])));
            Append(commands[_statements[^1]]);
        }

        SetRequiresTransaction(_statements.Count > 1);
        base.Complete(moreBatchesExpected);
    }

    public override void Execute(IRelationalConnection connection)
    {
        try
        {
            _current = 0;
            base.Execute(connection);
        }
        catch (DbUpdateException failure) when (IsOfOneStatement(failure))
        {
            throw Narrow(failure);
        }
    }

    public override async Task ExecuteAsync(IRelationalConnection connection, CancellationToken cancellationToken = default)
    {
        try
        {
            _current = 0;
            await base.ExecuteAsync(connection, cancellationToken).ConfigureAwait(false);
        }
        catch (DbUpdateException failure) when (IsOfOneStatement(failure))
        {
            throw Narrow(failure);
        }
    }

    // The text waits until it is known which insertions follow each other.
    protected override void AddCommand(IReadOnlyModificationCommand modificationCommand) => AddParameters(modificationCommand);

    protected override void Consume(RelationalDataReader reader) => Consume(reader, async: false, default).Completed();

    protected override Task ConsumeAsync(RelationalDataReader reader, CancellationToken cancellationToken = default) =>
        Consume(reader, async: true, cancellationToken).AsTask();

    private static bool ReadsValues(IReadOnlyModificationCommand command)
    {
        var columns = command.ColumnModifications;
        for (var i = 0; i < columns.Count; i++)
        {
            if (columns[i].IsRead)
            {
                return true;
            }
        }

        return false;
    }

    private void Append(ReadOnlySpan<IReadOnlyModificationCommand> commands)
    {
        var command = commands[0];
        if (InsertRuns.IsInsert(command))
        {
            ((HsqlUpdateSqlGenerator)UpdateSqlGenerator).AppendInsertOfRows(SqlBuilder, commands);
            return;
        }

        _ = command switch
        {
            { StoreStoredProcedure: not null } => UpdateSqlGenerator.AppendStoredProcedureCall(SqlBuilder, command, 0, out _),
            { EntityState: EntityState.Modified } => UpdateSqlGenerator.AppendUpdateOperation(SqlBuilder, command, 0),
            _ => UpdateSqlGenerator.AppendDeleteOperation(SqlBuilder, command, 0),
        };
    }

    private async ValueTask Consume(RelationalDataReader reader, bool async, CancellationToken cancellation)
    {
        try
        {
            for (; _current < _statements.Count; _current++)
            {
                if (_current > 0)
                {
                    var results = reader.DbDataReader;
                    _ = async ? await results.NextResultAsync(cancellation).ConfigureAwait(false) : results.NextResult();
                }

                for (var i = _statements[_current].Start.Value; i < _statements[_current].End.Value; i++)
                {
                    if (!(async ? await reader.ReadAsync(cancellation).ConfigureAwait(false) : reader.Read()))
                    {
                        await ReportConflict(reader, i, async, cancellation).ConfigureAwait(false);
                    }
                    else if (ReadsValues(ModificationCommands[i]))
                    {
                        ModificationCommands[i].PropagateResults(reader);
                    }
                }
            }
        }
        catch
        {
            // Closing the reader would run the remaining statements, and their errors would hide this one.
            reader.DbCommand.Cancel();
            throw;
        }
    }

    // It returns if an interceptor suppresses the exception.
    private async ValueTask ReportConflict(RelationalDataReader reader, int command, bool async, CancellationToken cancellation)
    {
        if (async)
        {
            await ThrowAggregateUpdateConcurrencyExceptionAsync(reader, command + 1, 1, 0, cancellation).ConfigureAwait(false);
        }
        else
        {
            ThrowAggregateUpdateConcurrencyException(reader, command + 1, 1, 0);
        }
    }

    private bool IsOfOneStatement(DbUpdateException failure) =>
        failure.InnerException is HsqlException && _statements.Count > 1 && _current < _statements.Count;

    private DbUpdateException Narrow(DbUpdateException failure) => new(
        failure.Message,
        failure.InnerException,
        ModificationCommands.Take(_statements[_current]).SelectMany(command => command.Entries).ToList());
}
