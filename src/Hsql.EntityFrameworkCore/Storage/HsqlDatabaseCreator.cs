using System.Data;
using System.Transactions;
using Hsql.Engine;
using Hsql.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Storage;

/// <summary>Finds, creates and deletes a context's database. That of a server can only be emptied.</summary>
internal sealed class HsqlDatabaseCreator(
    RelationalDatabaseCreatorDependencies dependencies, MigrationsSqlGeneratorDependencies generating, CreationScripts scripts)
    : RelationalDatabaseCreator(dependencies)
{
    // Deleting files closed a connection that its user had opened. Opening it before they are wanted again would make new ones.
    private bool _owesOpenConnection;

    private IRelationalConnection Connection => Dependencies.Connection;

    public override bool Exists() => Connection.Control().Exists(logIn: false, async: false, default).Completed();

    public override Task<bool> ExistsAsync(CancellationToken cancellationToken = default) =>
        Await(() => Connection.Control().Exists(logIn: false, async: true, cancellationToken), cancellationToken);

    public override bool CanConnect() => CanConnect(async: false, default).Completed();

    public override Task<bool> CanConnectAsync(CancellationToken cancellationToken = default) =>
        Await(() => CanConnect(async: true, cancellationToken), cancellationToken);

    public override void Create()
    {
        var control = Connection.Control();
        if (control.IsOnServer)
        {
            throw SqlError.DatabaseNotFound.With(
                $"A client cannot create the database '{Connection.DbConnection.DataSource}'. Add it to those that its server serves.");
        }

        control.Create();
        if (_owesOpenConnection && Connection.DbConnection.State == ConnectionState.Closed)
        {
            Connection.DbConnection.Open();
        }

        _owesOpenConnection = false;
    }

    public override bool HasTables() => HasTables(async: false, default).Completed();

    public override Task<bool> HasTablesAsync(CancellationToken cancellationToken = default) =>
        Await(() => HasTables(async: true, cancellationToken), cancellationToken);

    public override void Delete() => Delete(async: false, default).Completed();

    public override Task DeleteAsync(CancellationToken cancellationToken = default) =>
        Await(() => Delete(async: true, cancellationToken), cancellationToken);

    public override bool EnsureDeleted() => Exists() && Delete(async: false, default).Completed();

    public override async Task<bool> EnsureDeletedAsync(CancellationToken cancellationToken = default) =>
        await ExistsAsync(cancellationToken).ConfigureAwait(false) && await Delete(async: true, cancellationToken).ConfigureAwait(false);

    // A generator or differ of the user's may go by more than the model.
    protected override IReadOnlyList<MigrationCommand> GetCreateTablesCommands(MigrationsSqlGenerationOptions options = default) =>
        options == default && Dependencies.MigrationsSqlGenerator is HsqlMigrationsSqlGenerator
        && Dependencies.ModelDiffer.GetType().Assembly == typeof(IMigrationsModelDiffer).Assembly
            ? scripts.For(
                Dependencies.CurrentContext.Context.GetService<IDesignTimeModel>().Model, () => base.GetCreateTablesCommands(), generating)
            : base.GetCreateTablesCommands(options);

    private static async Task<bool> Await(Func<ValueTask<bool>> work, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return await work().ConfigureAwait(false);
    }

    private async ValueTask<bool> CanConnect(bool async, CancellationToken cancellation)
    {
        try
        {
            return await Connection.Control().Exists(logIn: true, async, cancellation).ConfigureAwait(false);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return false;
        }
    }

    // Other users' tables on a server outlast a deletion, and must not keep the model's from being created again.
    private async ValueTask<bool> HasTables(bool async, CancellationToken cancellation)
    {
        if (Connection.Control().IsKnownToBeEmpty)
        {
            return false;
        }

        var contents = await Connection.WhileOpen(() => SchemaContent.List(Connection, async, cancellation), async, cancellation)
            .ConfigureAwait(false);
        return contents.Exists(content => content.Kind == SchemaContent.Table && (content.IsOwn || IsInModel(content)));
    }

    private bool IsInModel(SchemaContent table) => Dependencies.CurrentContext.Context.Model.GetEntityTypes()
        .Any(type => type.GetTableName() == table.Name && (type.GetSchema() ?? table.Schema) == table.Schema);

    // Returns whether there was anything to delete.
    private async ValueTask<bool> Delete(bool async, CancellationToken cancellation)
    {
        if (Connection.CurrentTransaction is not null)
        {
            throw new InvalidOperationException("A database cannot be deleted inside a transaction. End the transaction first.");
        }

        using var outsideTransactions = new TransactionScope(TransactionScopeOption.Suppress, TransactionScopeAsyncFlowOption.Enabled);
        var control = Connection.Control();
        if (control.IsOnServer)
        {
            var hadContents = await Connection.WhileOpen(() => DropOwnContents(async, cancellation), async, cancellation)
                .ConfigureAwait(false);
            control.NoteEmptied();
            return hadContents;
        }

        var wasOpen = Connection.DbConnection.State == ConnectionState.Open;
        control.Delete();
        if (wasOpen)
        {
            Connection.DbConnection.Close();
            _owesOpenConnection = true;
            if (control.IsInMemory)
            {
                Create();
            }
        }

        return true;
    }

    private async ValueTask<bool> DropOwnContents(bool async, CancellationToken cancellation)
    {
        var own = (await SchemaContent.List(Connection, async, cancellation).ConfigureAwait(false)).FindAll(content => content.IsOwn);
        if (own.Count == 0)
        {
            return false;
        }

        using var transaction = Connection.DbConnection.BeginTransaction();
        using var drop = Connection.CreateCommand(string.Join('\n', own.Select(content => content.ToDrop())));
        if (async)
        {
            await drop.ExecuteNonQueryAsync(cancellation).ConfigureAwait(false);
            await transaction.CommitAsync(cancellation).ConfigureAwait(false);
        }
        else
        {
            drop.ExecuteNonQuery();
            transaction.Commit();
        }

        return true;
    }
}
