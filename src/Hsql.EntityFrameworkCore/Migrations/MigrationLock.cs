using System.Data;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Migrations;

/// <summary>A named lock of the connection's session. Nothing is stored, so it ends with a client or server that crashes.</summary>
internal sealed class MigrationLock(IHistoryRepository history, HistoryRepositoryDependencies dependencies) : IMigrationsDatabaseLock
{
    private const string Name = "'EF Core migrations'";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    public IHistoryRepository HistoryRepository => history;

    private IRelationalCommand TryLock => dependencies.RawSqlCommandBuilder.Build($"CALL TRY_LOCK({Name})");

    private IRelationalCommand Unlock => dependencies.RawSqlCommandBuilder.Build($"CALL UNLOCK({Name})");

    private bool IsConnected => dependencies.Connection.DbConnection.State == ConnectionState.Open;

    public IMigrationsDatabaseLock Acquire()
    {
        dependencies.MigrationsLogger.AcquiringMigrationLock();
        for (var isFirst = true; TryLock.ExecuteScalar(Parameters(isLogged: isFirst)) is not true; isFirst = false)
        {
            Thread.Sleep(Pause);
        }

        return this;
    }

    public async Task<IMigrationsDatabaseLock> AcquireAsync(CancellationToken cancellation)
    {
        dependencies.MigrationsLogger.AcquiringMigrationLock();
        var isFirst = true;
        while (await TryLock.ExecuteScalarAsync(Parameters(isLogged: isFirst), cancellation).ConfigureAwait(false) is not true)
        {
            isFirst = false;
            await Task.Delay(Pause, cancellation).ConfigureAwait(false);
        }

        return this;
    }

    public void Dispose()
    {
        if (IsConnected)
        {
            Unlock.ExecuteScalar(Parameters(isLogged: true));
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (IsConnected)
        {
            await Unlock.ExecuteScalarAsync(Parameters(isLogged: true)).ConfigureAwait(false);
        }
    }

    private RelationalCommandParameterObject Parameters(bool isLogged) => new(
        dependencies.Connection,
        parameterValues: null,
        readerColumns: null,
        dependencies.CurrentContext.Context,
        isLogged ? dependencies.CommandLogger : null,
        CommandSource.Migrations);
}
