using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Storage;

internal sealed class HsqlDatabaseCreator(RelationalDatabaseCreatorDependencies dependencies) : RelationalDatabaseCreator(dependencies)
{
    public override bool Exists()
    {
        Create();
        return true;
    }

    public override void Create()
    {
        Dependencies.Connection.Open();
        Dependencies.Connection.Close();
    }

    public override void Delete() => Run("SHUTDOWN");

    public override bool HasTables() =>
        (bool)Run("SELECT EXISTS (SELECT 1 FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA <> 'INFORMATION_SCHEMA')")!;

    private object? Run(string sql)
    {
        Dependencies.Connection.Open();
        try
        {
            using var command = Dependencies.Connection.DbConnection.CreateCommand();
            command.CommandText = sql;
            return command.ExecuteScalar();
        }
        finally
        {
            Dependencies.Connection.Close();
        }
    }
}
