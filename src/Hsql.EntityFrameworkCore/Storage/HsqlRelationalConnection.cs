using System.Data.Common;
using Hsql.Ado;
using Hsql.EntityFrameworkCore.Options;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.EntityFrameworkCore.Storage;

/// <summary>Makes a context's connection: from its connection string, else its data source, else the application's.</summary>
internal sealed class HsqlRelationalConnection(RelationalConnectionDependencies dependencies) : RelationalConnection(dependencies)
{
    protected override bool SupportsAmbientTransactions => true;

    private HsqlDataSource? DataSource => Dependencies.ContextOptions.FindExtension<HsqlOptionsExtension>()?.DataSource
        ?? Dependencies.ContextOptions.FindExtension<CoreOptionsExtension>()?.ApplicationServiceProvider?.GetService<HsqlDataSource>();

    /// <summary>A connection to the same database that no interceptor has seen.</summary>
    public HsqlConnection CreateUnwrapped() =>
        DataSource is { } source && (ConnectionString ?? source.ConnectionString) == source.ConnectionString
            ? source.CreateConnection()
            : new(ConnectionString);

    protected override DbConnection CreateDbConnection() => ConnectionString is null && DataSource is { } source
        ? source.CreateConnection()
        : new HsqlConnection(GetValidatedConnectionString());
}
