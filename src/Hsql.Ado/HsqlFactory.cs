using System.Data.Common;

namespace Hsql.Ado;

/// <summary>Makes the provider's objects for code that knows only <c>System.Data.Common</c>.</summary>
public sealed class HsqlFactory : DbProviderFactory
{
    /// <summary>The one factory. <see cref="DbProviderFactories"/> looks for a field of this name.</summary>
    public static readonly HsqlFactory Instance = new();

    private HsqlFactory()
    {
    }

    /// <inheritdoc/>
    public override bool CanCreateBatch => true;

    /// <inheritdoc/>
    public override DbConnection CreateConnection() => new HsqlConnection();

    /// <inheritdoc/>
    public override DbConnectionStringBuilder CreateConnectionStringBuilder() => new HsqlConnectionStringBuilder();

    /// <inheritdoc/>
    public override DbDataSource CreateDataSource(string connectionString) => HsqlDataSource.Create(connectionString);

    /// <inheritdoc/>
    public override DbCommand CreateCommand() => new HsqlCommand();

    /// <inheritdoc/>
    public override DbParameter CreateParameter() => new HsqlParameter();

    /// <inheritdoc/>
    public override DbBatch CreateBatch() => new HsqlBatch();

    /// <inheritdoc/>
    public override DbBatchCommand CreateBatchCommand() => new HsqlBatchCommand();

    /// <inheritdoc/>
    public override DbDataAdapter CreateDataAdapter() => new HsqlDataAdapter();

    /// <inheritdoc/>
    public override DbCommandBuilder CreateCommandBuilder() => new HsqlCommandBuilder();
}
