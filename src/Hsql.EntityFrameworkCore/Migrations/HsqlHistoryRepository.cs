using Microsoft.EntityFrameworkCore.Migrations;

namespace Hsql.EntityFrameworkCore.Migrations;

/// <summary>The table of applied migrations, and the lock that lets one connection at a time add to it.</summary>
internal sealed class HsqlHistoryRepository(HistoryRepositoryDependencies dependencies) : HistoryRepository(dependencies)
{
    // EF Core reads the history once and then commits each migration, so the lock must outlast transactions.
    public override LockReleaseBehavior LockReleaseBehavior => LockReleaseBehavior.Connection;

    protected override string ExistsSql =>
        $"SELECT EXISTS (SELECT 1 FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_NAME = {ColumnSql.Literal(TableName)} AND TABLE_SCHEMA = "
        + (TableSchema is null
            ? "(SELECT \"VALUE\" FROM INFORMATION_SCHEMA.SYSTEM_SESSIONINFO WHERE \"KEY\" = 'SCHEMA'))"
            : $"{ColumnSql.Literal(TableSchema)})");

    public override IMigrationsDatabaseLock AcquireDatabaseLock() => new MigrationLock(this, Dependencies).Acquire();

    public override Task<IMigrationsDatabaseLock> AcquireDatabaseLockAsync(CancellationToken cancellationToken = default) =>
        new MigrationLock(this, Dependencies).AcquireAsync(cancellationToken);

    public override string GetCreateIfNotExistsScript()
    {
        var table = $"TABLE {SqlGenerationHelper.DelimitIdentifier(TableName, TableSchema)}";
        return GetCreateScript().Replace($"{table} (", $"{table} IF NOT EXISTS (", StringComparison.Ordinal);
    }

    public override string GetBeginIfNotExistsScript(string migrationId) => throw NoIdempotentScripts();

    public override string GetBeginIfExistsScript(string migrationId) => throw NoIdempotentScripts();

    public override string GetEndIfScript() => throw NoIdempotentScripts();

    protected override bool InterpretExistsResult(object? value) => value is true;

    private static NotSupportedException NoIdempotentScripts() => new(
        "Hsql has no conditional statements, so a script cannot be idempotent. Name the migration to start from, "
        + "or use 'dotnet ef migrations bundle' or Migrate(), which apply only what is missing.");
}
