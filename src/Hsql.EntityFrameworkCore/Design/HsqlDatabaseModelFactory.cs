using System.Data;
using System.Data.Common;
using Hsql.Ado;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Scaffolding;
using Microsoft.EntityFrameworkCore.Scaffolding.Metadata;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.Logging;

namespace Hsql.EntityFrameworkCore.Design;

/// <summary>Describes an existing database for <c>dotnet ef dbcontext scaffold</c>.</summary>
internal sealed partial class HsqlDatabaseModelFactory(
    IDiagnosticsLogger<DbLoggerCategory.Scaffolding> diagnostics, IRelationalTypeMappingSource mappings) : DatabaseModelFactory
{
    public override DatabaseModel Create(string connectionString, DatabaseModelFactoryOptions options)
    {
        var keys = new HsqlConnectionStringBuilder(connectionString) { IfExists = true };
        using var connection = new HsqlConnection(keys.ConnectionString);
        return Create(connection, options);
    }

    public override DatabaseModel Create(DbConnection connection, DatabaseModelFactoryOptions options)
    {
        var wasClosed = connection.State != ConnectionState.Open;
        if (wasClosed)
        {
            connection.Open();
        }

        try
        {
            var selection = new Selection(options);
            var model = new SchemaReader(connection, selection, mappings).Read();
            foreach (var missing in selection.Unmatched)
            {
                LogMissing(diagnostics.Logger, missing);
            }

            return model;
        }
        finally
        {
            if (wasClosed)
            {
                connection.Close();
            }
        }
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "The database has nothing for {Choice}.")]
    private static partial void LogMissing(ILogger logger, string choice);
}
