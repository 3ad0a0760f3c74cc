using System.Data.Common;
using Hsql.Ado;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Tests.Migrations;

/// <summary>A context whose model a test gives.</summary>
public sealed class Modelled(string connectionString, Action<ModelBuilder> build) : DbContext
{
    private Action<ModelBuilder> Build => build;

    private IModel Design => this.GetService<IDesignTimeModel>().Model;

    /// <summary>Runs the migration from another model, or from nothing, to this one.</summary>
    public Modelled MigrateFrom(Modelled? earlier)
    {
        var operations = this.GetService<IMigrationsModelDiffer>()
            .GetDifferences(earlier?.Design.GetRelationalModel(), Design.GetRelationalModel());
        this.GetService<IMigrationCommandExecutor>().ExecuteNonQuery(
            this.GetService<IMigrationsSqlGenerator>().Generate(operations, Design), this.GetService<IRelationalConnection>());
        return this;
    }

    /// <summary>Migrates to another model.</summary>
    public Modelled Become(Action<ModelBuilder> next) => new Modelled(connectionString, next).MigrateFrom(this);

    public List<string> Rows(string sql)
    {
        using var connection = new HsqlConnection(connectionString);
        connection.Open();
        return connection.Rows(sql);
    }

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseHsql(connectionString).ReplaceService<IModelCacheKeyFactory, KeyFactory>();

    protected override void OnModelCreating(ModelBuilder modelBuilder) => build(modelBuilder);

    private sealed class KeyFactory : IModelCacheKeyFactory
    {
        public object Create(DbContext context, bool designTime) => (((Modelled)context).Build, designTime);
    }
}

internal static class ConnectionRows
{
    /// <summary>Runs SQL, and gives each row as its values between spaces, without the NULLs.</summary>
    public static List<string> Rows(this DbConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        List<string> rows = [];
        do
        {
            while (reader.Read())
            {
                rows.Add(string.Join(' ', Enumerable.Range(0, reader.FieldCount).Where(i => !reader.IsDBNull(i)).Select(reader.GetString)));
            }
        }
        while (reader.NextResult());
        return rows;
    }
}
