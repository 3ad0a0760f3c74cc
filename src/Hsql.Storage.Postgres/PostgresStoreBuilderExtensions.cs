using System.Diagnostics.CodeAnalysis;
using Hsql.Storage;
using Hsql.Storage.Postgres;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Hsql;

/// <summary>Adds POSTGRES tables to an engine.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a required argument, so no call is ambiguous.")]
public static class PostgresStoreBuilderExtensions
{
    /// <summary>Allows <c>CREATE POSTGRES TABLE</c>, whose rows are in a server that speaks PostgreSQL's protocol.</summary>
    /// <param name="builder">The composition.</param>
    /// <param name="connectionString">Npgsql's connection string. No part of it is stored in the database.</param>
    /// <param name="name">The word that CREATE TABLE names the store by. Each further server needs its own.</param>
    public static HsqlBuilder AddPostgresStore(this HsqlBuilder builder, string connectionString, string name = "POSTGRES")
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(connectionString);
        var settings = Parse(connectionString);
        return Add(builder, name, () => new PostgresStore(Build(settings), ownsSource: true));
    }

    /// <summary>Allows <c>CREATE POSTGRES TABLE</c> on a data source that the host has set up.</summary>
    /// <param name="builder">The composition.</param>
    /// <param name="dataSource">Where connections come from. The host disposes it.</param>
    /// <param name="name">The word that CREATE TABLE names the store by. Each further server needs its own.</param>
    public static HsqlBuilder AddPostgresStore(this HsqlBuilder builder, NpgsqlDataSource dataSource, string name = "POSTGRES")
    {
        ArgumentNullException.ThrowIfNull(dataSource);
        return Add(builder, name, () => new PostgresStore(dataSource, ownsSource: false));
    }

    private static HsqlBuilder Add(HsqlBuilder builder, string name, Func<PostgresStore> create)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        builder.Services.AddSingleton(new StoreRegistration(name.ToUpperInvariant(), _ => create()));
        return builder;
    }

    private static string Parse(string connectionString)
    {
        try
        {
            if (new NpgsqlConnectionStringBuilder(connectionString) is { Host.Length: > 0, Multiplexing: false } settings)
            {
                return settings.ConnectionString;
            }
        }
        catch (Exception failure) when (failure is ArgumentException or KeyNotFoundException)
        {
            // Its message may quote a piece of a password that has a semicolon.
        }

        throw new ArgumentException("Expected Npgsql's connection string, with a Host and without Multiplexing.", nameof(connectionString));
    }

    private static NpgsqlDataSource Build(string connectionString) => new NpgsqlSlimDataSourceBuilder(connectionString)
        .EnableTransportSecurity()
        .ConfigureTypeLoading(types => types.EnableTypeLoading(false))
        .Build();
}
